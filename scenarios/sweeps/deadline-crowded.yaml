# The deadline policy against its rivals at their best, as in docs/deadlines.md. Run it with `mec sweep`.
formatVersion: 1
scenario: ../deadline-crowded.yaml
replications: 16
set:
  seed: 301
vary:
  policy:
    - { offloading: deadline, scheduling: edf }
    - { v: 0 }
    - { offloading: thrifty, scheduling: eager }
    - { offloading: thrifty, scheduling: edf, parameters: { patience: 4 } }
    - { offloading: deadline, scheduling: edf, association: rss }
    - { offloading: thrifty, scheduling: edf, association: rss, parameters: { patience: 2 } }
