# The paper's Fig. 3: both UE bounds at ten times the mean arrivals, and enough slots to see the tail beyond them.
# Nearly all tasks are then offloaded, and the local queues end at about their limit of 1 % violations.
formatVersion: 1
name: tight-bounds
slots: 100000
constraints:
  local: { bound: 10 }
  offload: { bound: 10 }
