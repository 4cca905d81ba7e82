# Recorded movement and recorded arrivals. data/walk.ns_movements and data/walk.movements hold the same walk.
formatVersion: 1
name: replay
slots: 1000
frame: 25
area: { width: 100 m, height: 100 m }
ues:
  mobility: { file: data/walk.csv }
  workload: { file: data/arrivals.csv }
