formatVersion: 1
name: stray
seed: 6
slots: 120
warmup: 0
slot: 40 ms
frame: 10
area:
  # x: 0 m                      # from the files
  # y: 0 m                      # from the files
  # width: 9935383.3 m          # from the files
  # height: 2648977.3 m         # from the files
radio:
  bandwidth: 10 MHz
  noise: 4e-21 W/Hz
  carrier: 5.8 GHz
  pathLoss:
    exponent: 2.4
    offset: 60 dB
  fading: rayleigh
  shadowing:
    deviation: 0 dB
servers:
  # count: 2                    # from the files
  file: inputs/stray-sites.csv
  cores: 8
  coreSpeed: 10 GHz
ues:
  # count: 3                    # from the files
  arrivalRate: 100 kbps
  taskSize: 1500 B
  density: 40000
  maxPower: 800 mW
  kappa: 1e-27
  mobility:
    model: trace
    file: inputs/stray-walk.csv
    start: 2 s
  workload:
    model: replay
    file: inputs/stray-tasks.csv
  groups: []
constraints:
  local:
    bound: 100
    violation: 0.01
    scale: 40 Mbit
    shape: 0.3
  offload:
    bound: 100
    violation: 0.01
    scale: 40 Mbit
    shape: 0.3
  server:
    bound: 20 s
    violation: 0.01
    scale: 40 Mbit
    shape: 0.3
    rateFloor: 0.1
policy:
  offloading: lyapunov
  scheduling: weighted
  association: rss
  v: 0
  weightUnit: 1 Mbit
  interferenceBin: 6 dB
  candidates: 8
  parameters: {}
signalling:
  feedback: explicit
  period: 1
  threshold: 0
  bits: 64
  loss: 0
  delay: 0
  header: 8 B
