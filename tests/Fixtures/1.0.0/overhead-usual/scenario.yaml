formatVersion: 1
name: paper
seed: 1
slots: 50
warmup: 0
slot: 40 ms
frame: 100
area:
  x: 0 m
  y: 0 m
  width: 100 m
  height: 100 m
radio:
  bandwidth: 10 MHz
  noise: -174 dBm/Hz
  carrier: 5.8 GHz
  pathLoss:
    exponent: 2.4
    offset: 60 dB
  fading: rayleigh
  shadowing:
    deviation: 0 dB
servers:
  count: 4
  cores: 8
  coreSpeed: 10 GHz
ues:
  count: 30
  arrivalRate: 100 kbps
  taskSize: 1500 B
  density: 8250
  maxPower: 30 dBm
  kappa: 1e-27
  mobility:
    model: static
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
  offloading: lyapunov
  scheduling: weighted
  association: matching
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
