package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.runners.direct.DirectRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Workspace;
import org.fmmde.transforms.storage.WriteResults;

/**
 * Runs DAGs where the settings say: on the DirectRunner, on Flink inside this process, or on a
 * Flink cluster.
 */
public final class Runner {
  private final List<String> beamOptions;
  private final Optional<Flink> flink;
  private final int parallelism;
  private final Optional<Folder> cache;
  private final Optional<Bucket> work;
  private final Console console;

  /** The stages of a job, up to the chunks of its result files. */
  public interface Dag {
    PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace);
  }

  /** Checks the runner's settings, and that a cluster answers. */
  public Runner(Settings settings, List<String> beamOptions, Console console) {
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
    if (onFlink || !beamOptions.isEmpty()) {
      HeadStart.registerAllOptions();
    }
    this.beamOptions = Bucket.withDefaults(beamOptions);
    flink =
        onFlink
            ? Optional.of(new Flink(settings.get(Key.FLINK_MASTER), console))
            : Optional.empty();
    if (onFlink || !this.beamOptions.isEmpty()) {
      HeadStart.awaitOptions();
      FileSystems.setDefaultPipelineOptions(options(this.beamOptions));
    }
    boolean sized = settings.has(Key.PARALLELISM);
    int cores = Runtime.getRuntime().availableProcessors();
    int usual = flink.filter(Flink::isRemote).map(Flink::freeSlots).orElse(cores);
    parallelism = settings.get(Key.PARALLELISM, usual).integer(1, 32_768);
    flink.ifPresent(cluster -> cluster.checkCluster(sized));
    cache = Cache.of(settings).map(Cache::folder);
    Setting given = settings.get(Key.WORK);
    if (given.isSet() && !Folder.isAddress(given.text())) {
      throw given.problem(
          "give an address such as s3://BUCKET/FOLDER. On a shared disk, --out is the work folder");
    }
    work =
        given.isSet()
            ? Optional.of(Bucket.at(given.text()))
            : cache
                .filter(folder -> isRemote() && Folder.isAddress(folder.location()))
                .map(folder -> Bucket.at(folder.location()).inside("work"));
    if (shelf().filter(kept -> Files.exists(kept.folder())).isEmpty()) {
      HeadStart.begin();
    }
  }

  /** The folders of a job that works in a scratch folder. */
  public Exchange exchange(Scratch place) {
    return new Exchange(place, work, cache, isRemote());
  }

  /** Where whole outlooks are kept: in a cache on this disk, for jobs that run in this process. */
  public Optional<Shelf> shelf() {
    return cache
        .filter(folder -> flink.isEmpty() && work.isEmpty() && !Folder.isAddress(folder.location()))
        .map(folder -> new Shelf(Path.of(folder.location(), Shelf.FOLDER), Shelf.MOST_BYTES));
  }

  /** Whether all of a job's data stays on this process's heap. Flink spills to disk. */
  public boolean holdsEverythingInMemory() {
    return flink.isEmpty();
  }

  /** The number of tasks that run at once in this process. */
  public int localTasks() {
    return isRemote() ? 0 : parallelism;
  }

  private boolean isRemote() {
    return flink.filter(Flink::isRemote).isPresent();
  }

  /**
   * Runs a DAG to its end, which leaves its files staged, and notes in a manifest how it ran.
   *
   * @param place this job's own
   * @param totalCost the sum of the costs that its tasks will report
   */
  public Work run(Scratch place, Manifest manifest, long totalCost, Dag dag) throws IOException {
    Work done = run(exchange(place), totalCost, dag);
    describe(done, manifest);
    return done;
  }

  /** Runs a DAG whose workers say themselves how much work there is. */
  public Work run(Exchange exchange, Dag dag) throws IOException {
    return run(exchange, 0, dag);
  }

  /** Notes in a manifest how some work ran. */
  public void describe(Work work, Manifest manifest) {
    work.describe(manifest.json().put("runner", flink.isPresent() ? "flink" : "direct"));
  }

  private Work run(Exchange exchange, long totalCost, Dag dag) throws IOException {
    HeadStart.awaitOptions();
    Workspace workspace =
        exchange.workspace(flink.isPresent() ? Stages.A_BUNDLE_EACH : 4 * parallelism);
    if (!isRemote() && Kernel.best() == Kernel.SCALAR) {
      warnOfScalarKernel(console);
    }
    Work done;
    try (Progress progress = new Progress(exchange.journal(), totalCost, console)) {
      exchange.send();
      WriteResults write = WriteResults.to(exchange.results());
      execute(
          exchange.local(),
          pipeline -> {
            PCollectionList<Chunk> chunks = dag.build(pipeline, workspace);
            if (chunks.size() > 0) {
              chunks.apply(write);
            }
          });
      done = progress.work();
      exchange.receive();
    } finally {
      exchange.clear(console);
    }
    if (isRemote() && done.tasks().stream().anyMatch(task -> task.kernel() == Kernel.SCALAR)) {
      console.warn(
          "the Vector API is not loaded in a TaskManager, or its processor has no fused multiply-add, so the slower scalar kernel runs."
              + " The results are the same. Start Java with "
              + Kernel.FLAG);
    }
    return done;
  }

  /** Says why this JVM runs the slower kernel. */
  public static void warnOfScalarKernel(Console console) {
    console.warn(
        Kernel.FUSES
            ? "the Vector API is not loaded in this JVM, so the slower scalar kernel runs. Start Java with "
                + Kernel.FLAG
            : "this processor has no fused multiply-add, so the slower scalar kernel runs. The results are the same to the last bit."
                + " In a virtual machine, pass the host's processor through");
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
    DirectRunner runner = DirectRunner.fromOptions(direct);
    RestingClock.install(runner);
    runner.run(pipeline);
  }

  /** Beam's checks copy every element several times, so they are off unless they are asked for. */
  static DirectOptions directOptions(List<String> beamOptions) {
    PipelineOptionsFactory.register(DirectOptions.class);
    Stream<String> defaults =
        Stream.of("--enforceImmutability", "--enforceEncodability")
            .filter(check -> beamOptions.stream().noneMatch(option -> option.startsWith(check)))
            .map(check -> check + "=false");
    return options(Stream.concat(beamOptions.stream(), defaults).toList()).as(DirectOptions.class);
  }

  public static PipelineOptions options(List<String> beamOptions) {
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
