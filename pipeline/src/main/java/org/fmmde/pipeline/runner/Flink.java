package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Shutdown;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.transforms.Folder;

/**
 * Runs a DAG on Flink: embedded, on a cluster by its address, or on the cluster that {@code flink
 * run} chose.
 */
@SuppressWarnings("deprecation") // Beam runs batch jobs on Flink's DataSet environment.
final class Flink {

  /**
   * Embedded Flink listens on loopback alone, and a client gives up on a lost master within a
   * minute.
   */
  private static final String CLIENT_CONFIG =
      """
      jobmanager.bind-host: localhost
      taskmanager.bind-host: localhost
      rest.bind-address: localhost
      rest.retry.max-attempts: 15
      pekko.ask.timeout: 120 s
      """;

  private final Optional<FlinkMaster> master;
  private final Console console;

  Flink(Setting address, Console console) {
    this.master = address.isSet() ? Optional.of(new FlinkMaster(address)) : Optional.empty();
    this.console = console;
  }

  boolean isRemote() {
    return master.isPresent() || underFlinkRun();
  }

  private static boolean underFlinkRun() {
    return !ExecutionEnvironment.areExplicitEnvironmentsAllowed();
  }

  /** The slots that a job may take by default. */
  Optional<Integer> freeSlots() {
    if (master.isEmpty() && underFlinkRun()) {
      return Optional.of(
          Math.max(1, ExecutionEnvironment.getExecutionEnvironment().getParallelism()));
    }
    return master.map(cluster -> Math.max(1, cluster.freeSlots()));
  }

  /**
   * Without a slot, Flink would wait five minutes before it gave up. And a batch job from Beam
   * cannot bring a restart strategy of its own: it gets the cluster's.
   */
  void checkCluster() {
    master
        .filter(cluster -> !cluster.restartsJobs())
        .ifPresent(
            cluster ->
                console.warn(
                    "the cluster at "
                        + cluster
                        + " has no restart strategy, so a lost"
                        + " worker fails the job, and you must start it again. Set restart-strategy.type: fixed-delay in its config.yaml"));
    master
        .filter(cluster -> cluster.freeSlots() == 0)
        .ifPresent(
            cluster -> {
              throw new InputException(
                  "the Flink cluster at "
                      + cluster
                      + " has no free slot. Add workers, or end the jobs that run there");
            });
  }

  void run(PipelineOptions given, int parallelism, Path scratch, Consumer<Pipeline> dag) {
    FlinkPipelineOptions options = given.as(FlinkPipelineOptions.class);
    options.setRunner(FlinkRunner.class);
    options.setJobName("fmmde-" + UUID.randomUUID());
    options.setParallelism(parallelism);
    // Elements are immutable, so Flink need not copy them between steps.
    options.setFasterCopy(true);
    if (isRemote()) {
      // With blocking shuffles a fault restarts only what it touched, and the job can go on with
      // fewer slots.
      options.setExecutionModeForBatch("BATCH");
    }
    if (options.getFlinkConfDir() == null && !underFlinkRun()) {
      new Folder(scratch.toString()).write("config.yaml", List.of(CLIENT_CONFIG.getBytes(UTF_8)));
      options.setFlinkConfDir(scratch.toString());
    }
    master.ifPresent(cluster -> options.setFlinkMaster(cluster.toString()));
    if (options.getFilesToStage() == null) {
      options.setFilesToStage(jobJars());
    }
    Pipeline pipeline = Pipeline.create(options);
    dag.accept(pipeline);
    Thread cancel =
        new Thread(
            () ->
                master
                    .filter(cluster -> cluster.cancel(options.getJobName()))
                    .ifPresent(cluster -> console.status("Cancelled the job on " + cluster + ".")));
    Runtime.getRuntime().addShutdownHook(cancel);
    try {
      pipeline.run().waitUntilFinish();
    } finally {
      Shutdown.forget(cancel);
    }
  }

  /** This program's jars, less Flink's own, which a cluster has. */
  private static List<String> jobJars() {
    return jars()
        .filter(jar -> !jar.getName().startsWith("flink-"))
        .map(File::getAbsolutePath)
        .toList();
  }

  /** The jars that this program runs from. */
  static Stream<File> jars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(File::new)
        .filter(File::isFile);
  }
}
