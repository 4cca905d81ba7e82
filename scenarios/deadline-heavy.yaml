# A task takes nine tenths of a core's slot, or nine of its ten slots at the UE. Late ones are dropped.
formatVersion: 1
name: deadline-heavy
slots: 3000
warmup: 300
ues:
  count: 90
  density: 30000
  deadline: 400 ms
  late: drop
