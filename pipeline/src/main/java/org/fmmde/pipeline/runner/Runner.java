package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.runners.direct.DirectRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Folder;
import org.fmmde.transforms.Workspace;
import org.fmmde.transforms.WriteResults;

/**
 * Runs DAGs where the settings say: on the DirectRunner, on Flink inside this process, or on a
 * Flink cluster.
 */
public final class Runner {
  private final List<String> beamOptions;
  private final Optional<Flink> flink;
  private final int parallelism;
  private final Optional<Folder> cache;
  private final Console console;

  /** The stages of a job, up to the chunks of its result files. */
  public interface Dag {
    PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace);
  }

  /** Checks the runner's settings, and that a cluster answers. */
  public Runner(Settings settings, List<String> beamOptions, Console console) {
    this.beamOptions = beamOptions;
    this.console = console;
    Setting runner = settings.get(Key.RUNNER, settings.has(Key.FLINK_MASTER) ? "flink" : "direct");
    boolean onFlink =
        runner.is("FlinkRunner")
            || (!runner.is("DirectRunner")
                && runner.choice(List.of("direct", "flink")).equals("flink"));
    if (!onFlink && settings.has(Key.FLINK_MASTER)) {
      throw settings
          .get(Key.FLINK_MASTER)
          .problem("a master needs the Flink runner; add --runner flink");
    }
    flink =
        onFlink
            ? Optional.of(new Flink(settings.get(Key.FLINK_MASTER), console))
            : Optional.empty();
    options(beamOptions);
    parallelism =
        settings
            .get(
                Key.PARALLELISM,
                flink.flatMap(Flink::freeSlots).orElse(Runtime.getRuntime().availableProcessors()))
            .integer(1, 32_768);
    flink.ifPresent(Flink::checkCluster);
    cache = Cache.of(settings).map(Cache::folder);
  }

  /** Whether all of a job's data stays on this process's heap. Flink spills to disk. */
  public boolean holdsEverythingInMemory() {
    return flink.isEmpty();
  }

  /** The number of tasks that run at once in this process. */
  public int localTasks() {
    return flink.filter(Flink::isRemote).isPresent() ? 0 : parallelism;
  }

  /**
   * Runs a DAG to its end, which leaves its files staged, and notes in a manifest how it ran.
   *
   * @param place this job's own, which workers can reach
   * @param totalCost the sum of the costs that its tasks will report
   */
  public Work run(Scratch place, Manifest manifest, long totalCost, Dag dag) throws IOException {
    Work work = run(place, OptionalLong.of(totalCost), dag);
    describe(work, manifest);
    return work;
  }

  /** Runs a DAG whose workers say themselves how much work there is. */
  public Work run(Scratch place, Dag dag) throws IOException {
    return run(place, OptionalLong.empty(), dag);
  }

  /** Notes in a manifest how some work ran. */
  public void describe(Work work, Manifest manifest) {
    work.describe(manifest.json().put("runner", flink.isPresent() ? "flink" : "direct"));
  }

  private Work run(Scratch place, OptionalLong totalCost, Dag dag) throws IOException {
    Path scratch = place.path();
    Path journal = scratch.resolve("journal");
    Files.createDirectories(journal);
    // Without a cache a cluster still stores this job's work, so that a lost worker costs only
    // unfinished tasks.
    Optional<Folder> store =
        localTasks() > 0
            ? cache
            : cache.or(() -> Optional.of(new Folder(scratch.resolve("store").toString())));
    Workspace workspace =
        new Workspace(
            new Folder(journal.toString()),
            store.orElse(null),
            flink.isPresent() ? Integer.MAX_VALUE : 4 * parallelism);
    if (localTasks() == 0) {
      try (SharingCheck check = new SharingCheck(scratch, cache, parallelism)) {
        check.run(probe -> execute(scratch, probe));
      }
    } else if (Kernel.best() == Kernel.SCALAR) {
      warnOfScalarKernel("this JVM", console);
    }
    Work work;
    try (Progress progress = new Progress(journal, totalCost, console)) {
      WriteResults write = WriteResults.to(new Folder(place.staging().toString()));
      execute(
          scratch,
          pipeline -> {
            PCollectionList<Chunk> chunks = dag.build(pipeline, workspace);
            if (chunks.size() > 0) {
              chunks.apply(write);
            }
          });
      work = progress.work();
    }
    if (localTasks() == 0
        && work.tasks().stream().anyMatch(task -> task.kernel() == Kernel.SCALAR)) {
      warnOfScalarKernel("a TaskManager", console);
    }
    return work;
  }

  /** Says that some JVM lacks the flag that the fast kernel needs. */
  public static void warnOfScalarKernel(String where, Console console) {
    console.warn(
        "the Vector API is not loaded in "
            + where
            + ", so the slower scalar kernel runs. Start Java with "
            + Kernel.FLAG);
  }

  private void execute(Path scratch, Consumer<Pipeline> dag) {
    if (flink.isPresent()) {
      flink.get().run(options(beamOptions), parallelism, scratch, dag);
      return;
    }
    DirectOptions direct = directOptions(beamOptions);
    direct.setRunner(DirectRunner.class);
    direct.setTargetParallelism(parallelism);
    direct.setBlockOnRun(true);

    Pipeline pipeline = Pipeline.create(direct);
    dag.accept(pipeline);
    pipeline.run();
  }

  /** Beam's checks copy every element several times, so they are off unless they are asked for. */
  static DirectOptions directOptions(List<String> beamOptions) {
    Stream<String> defaults =
        Stream.of("--enforceImmutability", "--enforceEncodability")
            .filter(check -> beamOptions.stream().noneMatch(option -> option.startsWith(check)))
            .map(check -> check + "=false");
    return options(Stream.concat(beamOptions.stream(), defaults).toList()).as(DirectOptions.class);
  }

  private static PipelineOptions options(List<String> beamOptions) {
    try {
      return PipelineOptionsFactory.fromArgs(beamOptions.toArray(String[]::new)).create();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          String.join(" ", beamOptions)
              + ": neither fmmde nor Beam takes this. See --help. Beam says: "
              + e.getMessage(),
          e);
    }
  }
}
