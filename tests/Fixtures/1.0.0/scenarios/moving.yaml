name: moving
seed: 11
slots: 120
warmup: 13
frame: 10
area: { x: 5, y: -10, width: 120, height: 90 }
radio:
  noise: 4e-21 W/Hz
  fading: rician
  ricianFactor: 3
  shadowing: { deviation: 4 dB, distance: 25 m }
servers: { count: 3, cores: [1, 2, 3], coreSpeed: 2 GHz }
ues:
  count: 7
  maxPower: 0.8 W
  arrivalRate: 250 kbps
  mobility: { model: waypoint, speed: 60, pause: 0.1 s }
  groups:
    - { name: caméras, count: 2, density: 2640, workload: { model: periodic } }
    - { name: sensors, count: 3, taskSize: 700 B, workload: { model: bursty, on: 0.5 s, off: 0.7 s } }
constraints:
  local: { bound: 1.5, violation: 0.02, scale: 1 kbit, shape: 0.1 }
  offload: { bound: 0.7, violation: 0.03, scale: 2 kbit, shape: 0.2 }
  server: { bound: 1 ms, violation: 0.4, scale: 3 kbit, shape: 0.25, rateFloor: 0.15 }
policy:
  offloading: thrifty
  scheduling: round-robin
  v: 0.001
  interferenceBin: 3 dB
  candidates: 2
  parameters: { patience: 1.5 }
signalling: { loss: 0.2, burst: 3, delay: 4, threshold: 0.05, bits: 12, header: 6 B }
