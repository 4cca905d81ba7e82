# The setting of Liu, Bennis, Debbah and Poor (arXiv:1812.08076). These values are also the defaults.
formatVersion: 1
name: paper
slots: 10000
slot: 40 ms
frame: 100
radio: { bandwidth: 10 MHz, noise: -174 dBm/Hz, carrier: 5.8 GHz }
servers: { count: 4, cores: 8, coreSpeed: 10 GHz }
ues: { count: 30, arrivalRate: 100 kbps, taskSize: 1500 B, density: 8250, maxPower: 30 dBm }
policy: { offloading: lyapunov, scheduling: weighted, association: matching, v: 0 }
