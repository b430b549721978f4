package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.transforms.storage.Folder;
import org.jspecify.annotations.Nullable;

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

  private final @Nullable FlinkMaster master;
  private final Console console;

  Flink(Setting address, Console console) {
    this.master = address.isSet() ? new FlinkMaster(address) : null;
    this.console = console;
    if (underFlinkRun()) {
      requireAttached();
    }
  }

  /** The client gathers the workers' files and builds the report, so it must outlive the job. */
  private static void requireAttached() {
    Configuration flink = ExecutionEnvironment.getExecutionEnvironment().getConfiguration();
    if (!flink.get(DeploymentOptions.ATTACHED)
        || "embedded".equals(flink.get(DeploymentOptions.TARGET))) {
      throw new InputException(
          "fmmde cannot be submitted detached, in application mode or through Flink's web page, since its client writes the results once the job"
              + " has ended. Use 'flink run' without -d on a session cluster, and run that command in the background if need be");
    }
  }

  boolean isRemote() {
    return master != null || underFlinkRun();
  }

  private static boolean underFlinkRun() {
    return !ExecutionEnvironment.areExplicitEnvironmentsAllowed();
  }

  /** The slots of a remote cluster that a job may take by default. */
  int freeSlots() {
    if (master != null) {
      return Math.max(1, master.freeSlots());
    }
    return Math.max(1, ExecutionEnvironment.getExecutionEnvironment().getParallelism());
  }

  /**
   * Without a slot, Flink would wait five minutes before it gave up. And a batch job from Beam
   * cannot bring a restart strategy of its own: it gets the cluster's.
   *
   * @param sized whether the user has said how many slots to ask for, as one does of a cluster that
   *     starts its workers on demand
   */
  void checkCluster(boolean sized) {
    if (master != null && !master.restartsJobs()) {
      console.warn(
          "the cluster at %s has no restart strategy, so a lost worker fails the job, and you must start it again. Set restart-strategy.type: fixed-delay in its config.yaml"
              .formatted(master));
    }
    if (master != null && master.freeSlots() == 0) {
      String cause = "the Flink cluster at " + master + " has no free slot";
      if (!sized) {
        throw new InputException(
            cause
                + ". Add workers, or end the jobs that run there. If it starts workers on demand, give --parallelism");
      }
      console.status("Since " + cause + ", the job waits for it to start workers.");
    }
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
    if (master != null) {
      options.setFlinkMaster(master.toString());
    }
    if (options.getFilesToStage() == null) {
      options.setFilesToStage(jobJars());
    }
    Pipeline pipeline = Pipeline.create(options);
    dag.accept(pipeline);
    Runnable job = () -> pipeline.run().waitUntilFinish();
    try {
      if (master == null) {
        job.run();
      } else {
        master.supervise(options.getJobName(), console, job);
      }
    } catch (RuntimeException e) {
      throw plain(e);
    }
  }

  /** A worker's exception may reach the client as text alone. Ours are told by their words. */
  private static RuntimeException plain(RuntimeException failure) {
    Pattern ours = Pattern.compile("(" + SharingCheck.FAILURE + "|cannot (read|write) ).*");
    for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
      Matcher found = ours.matcher(String.valueOf(cause.getMessage()));
      if (found.find()) {
        return found.group().startsWith(SharingCheck.FAILURE)
            ? new InputException(found.group(), failure)
            : new UncheckedIOException(found.group(), new IOException(failure));
      }
    }
    return failure;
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
