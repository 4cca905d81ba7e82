name: stray
seed: 6
slots: 120
frame: 10
radio: { noise: 4e-21 W/Hz }
servers: { file: stray-sites.csv }
ues:
  maxPower: 0.8 W
  density: 40000
  mobility: { file: stray-walk.csv, start: 2 s }
  workload: { file: stray-tasks.csv }
policy: { association: rss, interferenceBin: 6 dB }
