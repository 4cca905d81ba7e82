# Many UEs for the cores, tasks of all sizes, and a deadline of three slots.
formatVersion: 1
name: deadline-crowded
slots: 3000
warmup: 300
ues:
  count: 150
  sizes: { model: exponential }
  deadline: 120 ms
