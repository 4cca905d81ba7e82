# The deadline policy against its rivals at their best, on the loads of docs/deadlines.md. Run it with `mec sweep`.
formatVersion: 1
replications: 16
set:
  seed: 301
  slots: 3000
  warmup: 300
vary:
  ues:
    # Crowded: many UEs and a deadline of three slots.
    - { count: 150, sizes: exponential, deadline: 120 ms }
    # Heavy: a task takes three quarters of a core's slot, or all ten slots of its UE.
    - { count: 90, density: 30000, deadline: 400 ms, late: drop }
    # Mixed: small urgent tasks beside large ones that can wait.
    - count: 100
      sizes: uniform
      groups:
        - { name: control, count: 60, taskSize: 500 B, arrivalRate: 50 kbps, deadline: 80 ms }
        - { name: video, count: 40, taskSize: 6 kB, arrivalRate: 300 kbps, deadline: 600 ms }
  policy:
    - { offloading: deadline, scheduling: edf }
    - { v: 0 }
    - { v: 1e-4 }
    - { offloading: thrifty, scheduling: eager }
    - { offloading: thrifty, scheduling: edf, parameters: { patience: 4 } }
    - { offloading: deadline, scheduling: edf, association: rss }
    - { offloading: thrifty, scheduling: edf, association: rss, parameters: { patience: 1 } }
    - { offloading: thrifty, scheduling: edf, association: rss, parameters: { patience: 2 } }
