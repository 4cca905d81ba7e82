# 100,000 UEs: 16 to a server, and a 50 m cell to each server. `mec check` tells how much memory it takes.
formatVersion: 1
name: city
slots: 1000
area: { width: 6250 m, height: 2500 m }
servers: { count: 6250 }
ues: { count: 100000 }
