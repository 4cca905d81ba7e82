# The paper's Fig. 9: a loaded network whose servers differ. Compare with --set policy.association=rss.
formatVersion: 1
name: unequal-servers
servers: { cores: [2, 4, 8, 16] }
ues: { count: 80, arrivalRate: 150 kbps }
