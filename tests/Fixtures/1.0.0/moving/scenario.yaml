formatVersion: 1
name: moving
seed: 11
slots: 120
warmup: 13
slot: 40 ms
frame: 10
area:
  x: 5 m
  y: -10 m
  width: 120 m
  height: 90 m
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
    deviation: 4 dB
    distance: 25 m
servers:
  count: 3
  cores: [1, 2, 3]
  coreSpeed: 2 GHz
ues:
  count: 7
  arrivalRate: 250 kbps
  taskSize: 1500 B
  density: 8250
  maxPower: 800 mW
  kappa: 1e-27
  mobility:
    model: waypoint
    speed: 60 m/s
    pause: 100 ms
  workload:
    model: poisson
  groups:
    - name: "caméras"
      count: 2
      density: 2640
      workload:
        model: periodic
    - name: sensors
      count: 3
      taskSize: 700 B
      workload:
        model: bursty
        on: 500 ms
        off: 700 ms
constraints:
  local:
    bound: 1.5
    violation: 0.02
    scale: 1 kbit
    shape: 0.1
  offload:
    bound: 0.7
    violation: 0.03
    scale: 2 kbit
    shape: 0.2
  server:
    bound: 1 ms
    violation: 0.4
    scale: 3 kbit
    shape: 0.25
    rateFloor: 0.15
policy:
  offloading: thrifty
  scheduling: round-robin
  association: matching
  v: 0.001
  weightUnit: 1 Mbit
  interferenceBin: 3 dB
  candidates: 2
  parameters:
    patience: 1.5
signalling:
  feedback: explicit
  period: 1
  threshold: 0.05
  bits: 12
  loss: 0.2
  burst: 3
  delay: 4
  header: 6 B
