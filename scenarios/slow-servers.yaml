# A network that needs feedback. Of a UE's 150 kbps, its own CPU can compute 121 kbps and a server's core 73 kbps, so
# it must learn how much to offload. With --set signalling.loss=1 it offloads too much, and the servers' queues grow.
# A few tasks get stuck at a busy server that their UE has left, and the run says so.
formatVersion: 1
name: slow-servers
servers: { coreSpeed: 600 MHz }
ues: { arrivalRate: 150 kbps }
