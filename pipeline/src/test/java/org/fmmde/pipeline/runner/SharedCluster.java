package org.fmmde.pipeline.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Launched;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One Flink cluster of two workers, for all the tests that take it as a parameter. */
final class SharedCluster implements AutoCloseable {
  private Path folder;
  private Launched cluster;

  /** Gives every test the same cluster, and closes it after the last. */
  static final class Resolver implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedCluster.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(SharedCluster.class);
    }
  }

  private String latest(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(cluster.printed())
        .results()
        .reduce((a, b) -> b)
        .orElseThrow()
        .group(1);
  }

  /** Its address, once it is up. It starts here, so that tests which are skipped start none. */
  String master() throws Exception {
    if (cluster == null) {
      folder = Files.createTempDirectory("cluster");
      cluster =
          new Launched(
              folder,
              S3Server.ENVIRONMENT,
              Launched.LAUNCHER,
              "cluster --workers 2 --port 0 --memory 768");
    }
    cluster.await(() -> cluster.printed().contains("ready"));
    return latest("--flink-master (\\S+)");
  }

  void awaitFreeSlots() throws Exception {
    FlinkMaster master = new FlinkMaster(master());
    cluster.await(() -> master.freeSlots() == 2);
  }

  void killAWorker() throws IOException {
    long id = Long.parseLong(latest("TaskManager 1, process (\\d+)"));
    assertThat(ProcessHandle.of(id).orElseThrow().destroyForcibly()).isTrue();
  }

  /** All members must stop with it. */
  @Override
  public void close() {
    if (cluster == null) {
      return;
    }
    List<ProcessHandle> members =
        cluster
            .handle()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .toList();
    cluster.close();
    FileUtils.deleteQuietly(folder.toFile());
    assertThat(members).isNotEmpty().noneMatch(ProcessHandle::isAlive);
  }
}
