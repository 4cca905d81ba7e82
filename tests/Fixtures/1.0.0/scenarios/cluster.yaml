name: cluster
seed: 13
slots: 120
frame: 10
radio: { noise: 4e-21 W/Hz, ricianFactor: 3, fading: rician }
servers: { count: 4, cores: 2, coreSpeed: 3 GHz }
ues:
  count: 9
  maxPower: 0.8 W
  arrivalRate: 300 kbps
  mobility: { model: waypoint, speed: 40 }
policy: { offloading: centralized, interferenceBin: 6 dB }
signalling: { loss: 0.2, burst: 2, delay: 4, period: 3, threshold: 0.1 }
