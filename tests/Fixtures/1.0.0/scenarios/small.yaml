name: small
slots: 200
frame: 50
radio: { noise: 4e-21 W/Hz, ricianFactor: 3, fading: rician }
servers: { count: 2 }
ues: { count: 4, maxPower: 0.8 W }
policy: { interferenceBin: 6 dB }
