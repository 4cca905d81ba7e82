# "docker compose up" runs a scenario with UEs and servers in different containers, leaves the results in a new folder
# under ./compose-results, and exits. docs/cluster.md explains the variables.

x-mec: &mec
  build: .
  user: ${MEC_USER:-1000:1000}
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Time to finish a frame and save a checkpoint.
  stop_grace_period: 2m

x-member: &member
  <<: *mec
  networks: [emulation]
  volumes: ["certs:/certs:ro"]
  depends_on:
    certs: { condition: service_completed_successfully }

services:
  # Docker makes new volumes and folders as root. Handing them over is all that runs as root here.
  folders:
    build: .
    user: "0:0"
    network_mode: none
    entrypoint: [chown]
    command: ["${MEC_USER:-1000:1000}", /certs, /work/results]
    volumes: ["certs:/certs", "./compose-results:/work/results"]

  certs:
    <<: *mec
    network_mode: none
    command: certs /certs
    volumes: ["certs:/certs"]
    depends_on:
      folders: { condition: service_completed_successfully }

  coordinator:
    <<: *member
    command: >-
      coordinator scenarios/${MEC_SCENARIO:-paper.yaml} --listen coordinator:7000 --tls /certs
      --nodes ${MEC_NODES:-4} --placement split ${MEC_OPTIONS:-}
    volumes: ["certs:/certs:ro", "./scenarios:/work/scenarios:ro", "./compose-results:/work/results"]

  server:
    <<: *member
    command: node --join coordinator:7000 --role server --tls /certs
    deploy: { replicas: 2 }

  ue:
    <<: *member
    command: node --join coordinator:7000 --role ue --tls /certs
    deploy: { replicas: 2 }

networks:
  emulation: { internal: true }

volumes:
  certs: {}
