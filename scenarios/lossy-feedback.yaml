# A thin and unreliable control channel: coarse feedback in every fifth slot, late, and lost in bursts.
# The paper's network needs no feedback, so little changes here. Try these keys on slow-servers.yaml, which does.
formatVersion: 1
name: lossy-feedback
signalling: { period: 5, bits: 8, loss: 10 %, burst: 20, delay: 2 }
