# Three kinds of UE with their own workloads and movement, on a channel with a direct path and shadowing.
formatVersion: 1
name: mixed-devices
area: { width: 150 m, height: 100 m }
radio:
  fading: rician
  ricianFactor: 6 dB
  shadowing: { deviation: 4 dB, distance: 25 m }
servers: { count: 6 }
ues:
  count: 40
  groups:
    - name: cameras
      count: 6
      arrivalRate: 400 kbps
      density: 2640
      workload: { model: periodic }
    - name: sensors
      count: 14
      arrivalRate: 10 kbps
      taskSize: 200 B
      maxPower: 20 dBm
      workload: { model: bursty, on: 2 s, off: 8 s }
    - name: phones
      count: 20
      mobility: { model: waypoint, speed: 5 km/h, pause: 10 s }
