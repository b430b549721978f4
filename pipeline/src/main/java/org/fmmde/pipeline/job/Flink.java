package org.fmmde.pipeline.job;

import java.util.Arrays;
import org.fmmde.pipeline.Console;
import java.util.function.Consumer;
import java.io.File;
import org.fmmde.transforms.Folder;
import org.fmmde.model.InputException;
import java.util.List;
import java.util.Optional;
import java.nio.file.Path;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.Shutdown;
import org.fmmde.pipeline.Text;
import static java.nio.charset.StandardCharsets.UTF_8;
import java.util.UUID;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.flink.api.java.ExecutionEnvironment;

/** Runs a DAG on Flink: embedded, on a cluster by its address, or on the cluster that {@code flink run} chose. */
@SuppressWarnings("deprecation") // Beam runs batch jobs on Flink's DataSet environment.
final class Flink {
  private static final int RESTARTS = 10;
  private static final long RESTART_DELAY_MILLIS = 3000;

  /** Embedded Flink listens on loopback alone, and a client gives up on a lost master within a minute. */
  private static final String CLIENT_CONFIG = """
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

  boolean isRemote() { return master.isPresent() || underFlinkRun(); }

  private static boolean underFlinkRun() { return !ExecutionEnvironment.areExplicitEnvironmentsAllowed(); }

  /** The slots that a job may take by default. */
  Optional<Integer> freeSlots() {
    if (master.isEmpty() && underFlinkRun()) {
      return Optional.of(Math.max(1, ExecutionEnvironment.getExecutionEnvironment().getParallelism()));
    }
    return master.map(cluster -> Math.max(1, cluster.freeSlots()));
  }

  /** Flink would wait five minutes for slots that are not there. */
  void requireSlots(int parallelism) {
    master.ifPresent(cluster -> {
      int free = cluster.freeSlots();
      if (free < parallelism) {
        throw new InputException("the Flink cluster at " + cluster + " has " + Text.count(free, "free slot") + ", and the job needs " + parallelism
            + ". Add workers, lower --parallelism, or end the jobs that run there");
      }
    });
  }

  void run(PipelineOptions given, int parallelism, Path scratch, Consumer<Pipeline> dag) {
    FlinkPipelineOptions options = given.as(FlinkPipelineOptions.class);
    options.setRunner(FlinkRunner.class);
    options.setJobName("fmmde-" + UUID.randomUUID());
    options.setParallelism(parallelism);
    // Elements are immutable, so Flink need not copy them between steps.
    options.setFasterCopy(true);
    if (isRemote() && options.getNumberOfExecutionRetries() < 0) {
      options.setNumberOfExecutionRetries(RESTARTS);
      options.setExecutionRetryDelay(RESTART_DELAY_MILLIS);
    }
    if (options.getFlinkConfDir() == null && !underFlinkRun()) {
      new Folder(scratch.toString()).write("config.yaml", List.of(CLIENT_CONFIG.getBytes(UTF_8)));
      options.setFlinkConfDir(scratch.toString());
    }
    master.ifPresent(cluster -> options.setFlinkMaster(cluster.toString()));
    if (options.getFilesToStage() == null) { options.setFilesToStage(jobJars()); }
    Pipeline pipeline = Pipeline.create(options);
    dag.accept(pipeline);
    Thread cancel = new Thread(() -> master.filter(cluster -> cluster.cancel(options.getJobName()))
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
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1)).map(File::new)
        .filter(jar -> jar.isFile() && !jar.getName().startsWith("flink-")).map(File::getAbsolutePath).toList();
  }
}
