# Small urgent tasks beside large ones that can wait.
formatVersion: 1
name: deadline-mixed
slots: 3000
warmup: 300
ues:
  count: 100
  sizes: { model: uniform }
  groups:
    - { name: control, count: 60, taskSize: 500 B, arrivalRate: 50 kbps, deadline: 80 ms }
    - { name: video, count: 40, taskSize: 6 kB, arrivalRate: 300 kbps, deadline: 600 ms }
