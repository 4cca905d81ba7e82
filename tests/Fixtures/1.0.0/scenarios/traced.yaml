name: traced
seed: 12
slots: 120
frame: 10
area: { width: 100, height: 100 }
radio: { noise: 4e-21 W/Hz, ricianFactor: 3, fading: rician }
servers: { count: 2, cores: 1, coreSpeed: 1 GHz }
ues:
  maxPower: 0.8 W
  mobility: { file: walk.csv }
  workload: { file: tasks.csv }
constraints:
  server: { bound: 1 ms, scale: 3 kbit }
policy:
  offloading: cycling
  association: rotating
  interferenceBin: 6 dB
  parameters: { stepWatts: 0.02 }
signalling: { feedback: implicit }
