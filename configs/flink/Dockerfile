# Flink 1.20 with fmmde's job jar. Build it from the project's root, after `mvn package`:
#
#   docker build -f configs/flink/Dockerfile -t fmmde-flink .
FROM flink:1.20.5-java17

COPY pipeline/target/fmmde-flink.jar /opt/fmmde/fmmde-flink.jar

# Every JVM that Flink's scripts start reads this, and keeps the --add-opens of the image's own config.
ENV JDK_JAVA_OPTIONS="--add-modules=jdk.incubator.vector"
