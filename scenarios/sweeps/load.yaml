# Delay and power against the arrival rate, for the paper's policy and its two baselines. Run it with `mec sweep`.
formatVersion: 1
scenario: ../paper.yaml
replications: 4
set:
  slots: 2000
vary:
  ues.arrivalRate: [25 kbps, 50 kbps, 75 kbps, 100 kbps]
  policy.offloading: [lyapunov, local-only, offload-only]
