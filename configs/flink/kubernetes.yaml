# A session cluster for the Flink Kubernetes Operator. The client must mount the same volume at /fmmde, as the same user:
#
#   fmmde run paper --flink-master fmmde-rest:8081 --out /fmmde/paper --set cache=/fmmde/cache

apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: fmmde
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: fmmde
spec:
  image: fmmde-flink          # built from the Dockerfile beside this file, which loads the Vector API
  flinkVersion: v1_20
  mode: standalone            # fixed workers, so that the client can count the slots
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.15"
    restart-strategy.type: fixed-delay
    restart-strategy.fixed-delay.attempts: "10"
    restart-strategy.fixed-delay.delay: 3s
    heartbeat.interval: 2s
    # The operator replaces the image's config, and with it the flags that Flink needs on Java 17.
    env.java.opts.all: >-
      --add-modules=jdk.incubator.vector
      --add-opens=java.base/java.lang=ALL-UNNAMED
      --add-opens=java.base/java.util=ALL-UNNAMED
  jobManager:
    resource: {cpu: 1, memory: 2048m}
  taskManager:
    replicas: 4
    resource: {cpu: 2, memory: 4096m}
  podTemplate:
    spec:
      securityContext:
        fsGroup: 9999         # the image's user, so that it can write to the volume
      containers:
        - name: flink-main-container
          volumeMounts:
            - {name: shared, mountPath: /fmmde}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: fmmde}
