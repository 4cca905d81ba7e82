name: city
seed: 5
slots: 120
frame: 10
radio: { noise: 4e-21 W/Hz }
servers: { file: city-sites.csv }
ues:
  maxPower: 0.8 W
  mobility: { file: city-walk.csv }
policy: { association: rss, interferenceBin: 6 dB }
