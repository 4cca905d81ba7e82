# Control loops that must close within 4 ms, beside cameras with large frames. One of three servers fails for 4 s.
formatVersion: 1
name: factory
slot: 1 ms
slots: 20000
warmup: 1000
frame: 250                     # a quarter of a second from one association to the next
area: { width: 120 m, height: 40 m }
radio:
  bandwidth: 20 MHz
  carrier: 3.8 GHz
  noise: -167 dBm/Hz
  pathLoss: { exponent: 2.55, offset: 33 dB }
  fading: rician
  ricianFactor: 6 dB
servers:
  count: 3
  cores: 6
  coreSpeed: 3 GHz
  power: { idle: 40 W, core: 10 W }
ues:
  count: 30
  maxPower: 23 dBm
  late: drop
  workload: { model: periodic }
  groups:
    - name: control            # 100 bytes every 4 ms
      count: 24
      taskSize: 100 B
      arrivalRate: 200 kbps
      density: 2000
      deadline: 4 ms
    - name: cameras            # 25 frames a second
      count: 6
      taskSize: 10 kB
      sizes: { model: lognormal, spread: 0.25 }
      arrivalRate: 2 Mbps
      density: 400
      deadline: 40 ms
policy:
  offloading: deadline
  scheduling: edf
events:
  - { at: 8.01 s, for: 4 s, servers: [1], down: true }
