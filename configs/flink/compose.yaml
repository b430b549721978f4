# A session cluster in containers. The shared folder has the same path inside them and outside.
#
#   mkdir -p /srv/fmmde && chmod 1777 /srv/fmmde
#   FMMDE_SHARED=/srv/fmmde docker compose -f configs/flink/compose.yaml up --build --scale taskmanager=4
#   umask 0; fmmde run paper --flink-master localhost:8081 --out /srv/fmmde/paper --set cache=/srv/fmmde/cache

x-member: &member
  image: fmmde-flink
  restart: unless-stopped
  volumes:
    - ${FMMDE_SHARED:?name a folder for the results and the cache}:${FMMDE_SHARED}
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 1
      taskmanager.memory.process.size: 3g
      taskmanager.memory.managed.fraction: 0.15
      restart-strategy.type: fixed-delay
      restart-strategy.fixed-delay.attempts: 10
      restart-strategy.fixed-delay.delay: 3s
      heartbeat.interval: 2s

services:
  jobmanager:
    <<: *member
    build:
      context: ../..
      dockerfile: configs/flink/Dockerfile
    command: jobmanager
    ports:
      - 127.0.0.1:8081:8081   # whoever reaches this port can run code on the cluster

  taskmanager:
    <<: *member
    command: taskmanager
    depends_on: [jobmanager]
