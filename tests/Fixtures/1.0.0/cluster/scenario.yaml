formatVersion: 1
name: cluster
seed: 13
slots: 120
warmup: 0
slot: 40 ms
frame: 10
area:
  x: 0 m
  y: 0 m
  width: 100 m
  height: 100 m
radio:
  bandwidth: 10 MHz
  noise: 4e-21 W/Hz
  carrier: 5.8 GHz
  pathLoss:
    exponent: 2.4
    offset: 60 dB
  fading: rician
  ricianFactor: 3
  shadowing:
    deviation: 0 dB
servers:
  count: 4
  cores: 2
  coreSpeed: 3 GHz
ues:
  count: 9
  arrivalRate: 300 kbps
  taskSize: 1500 B
  density: 8250
  maxPower: 800 mW
  kappa: 1e-27
  mobility:
    model: waypoint
    speed: 40 m/s
    pause: 0 s
  workload:
    model: poisson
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
  offloading: centralized
  scheduling: weighted
  association: matching
  v: 0
  weightUnit: 1 Mbit
  interferenceBin: 6 dB
  candidates: 8
  parameters: {}
signalling:
  feedback: explicit
  period: 3
  threshold: 0.1
  bits: 64
  loss: 0.2
  burst: 2
  delay: 4
  header: 8 B
