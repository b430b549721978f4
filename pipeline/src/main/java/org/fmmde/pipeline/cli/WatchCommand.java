package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.Planner;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.FetchOptions;
import org.fmmde.pipeline.vintage.Fetcher;
import org.fmmde.pipeline.vintage.VintageStore;
import org.fmmde.pipeline.watch.SameWork;
import org.fmmde.pipeline.watch.Updates;
import org.fmmde.pipeline.watch.WatchOptions;
import org.fmmde.pipeline.watch.Watcher;
import org.fmmde.transforms.storage.Folder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    header = "Forecast from each new vintage in a folder, and keep the track record.",
    footer = {"", "Example:", "  fmmde watch --vintages vintages --out out/watch --fetch --once"})
final class WatchCommand extends DagCommand {
  private static final int FOLDER_SECONDS = 5;
  private static final int PUBLISHER_SECONDS = 3600;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "A YAML file (default: the ready-made 'live').")
  private String config = Settings.LIVE;

  @Option(
      names = "--vintages",
      paramLabel = "DIR",
      required = true,
      order = 0,
      description = "The folder in which vintages arrive, or its s3:// address.")
  private String arrivals = "";

  @Option(
      names = "--once",
      order = 3,
      description = "Do what is pending and exit, for cron or Airflow.")
  private boolean once;

  @Option(names = "--fetch", order = 4, description = "Also ask the publisher for new vintages.")
  private boolean fetch;

  @Option(
      names = "--interval",
      paramLabel = "SECONDS",
      order = 5,
      description = "Between looks (default: 5, or 3600 with --fetch).")
  private @Nullable Integer seconds;

  @Option(
      names = "--exec",
      paramLabel = "COMMAND",
      order = 6,
      description =
          "A shell command to run after each vintage. It gets FMMDE_VINTAGE, FMMDE_DAY, FMMDE_FILE, FMMDE_ENTRY and FMMDE_OUT.")
  private @Nullable String command;

  @Option(
      names = "--batch",
      paramLabel = "N",
      order = 7,
      description =
          "The most vintages in one job, which is all that a crash can cost (default: ${DEFAULT-VALUE}).")
  private int batch = 64;

  @Option(
      names = "--rebuild",
      order = 8,
      description = "First make the record's damaged files again from their vintages.")
  private boolean rebuild;

  @Option(
      names = "--from-now-on",
      order = 8,
      description =
          "Keep the entries that were made under other settings or from other files, and go on.")
  private boolean fromNowOn;

  WatchCommand() {
    takesForOutlook(Flag.UPDATES, Flag.DAYS);
  }

  @Override
  void run(Console console) throws IOException, InterruptedException {
    int wanted = Objects.requireNonNullElse(seconds, fetch ? PUBLISHER_SECONDS : FOLDER_SECONDS);
    Duration interval = Duration.ofSeconds(within("--interval", wanted, 1, 10_000_000));
    Settings settings = settings(config, Settings.LIVE);
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/watch"), Owner.WATCH);
    Planner planner = Planner.of(settings, false);
    ReadOptions reading = ReadOptions.ofOutlook(settings);
    Runner runner = new Runner(settings, beamOptions(), console);
    Optional<Bucket> bucket = Optional.of(arrivals).filter(Folder::isAddress).map(Bucket::at);
    if (fetch && bucket.isPresent()) {
      throw new InputException(
          "--fetch stores vintages in a folder, and "
              + arrivals
              + " is a bucket. Give a folder, or leave out --fetch");
    }
    Path vintages = bucket.isPresent() ? out.resolve(Owner.INBOX) : Path.of(arrivals);
    Optional<Fetcher> fetcher = Optional.empty();
    if (fetch) {
      Owner.FETCH.claim(vintages);
      fetcher =
          Optional.of(new Fetcher(FetchOptions.of(settings), new VintageStore(vintages), console));
    }
    Watcher.run(
        new WatchOptions(
            vintages,
            bucket,
            out,
            once,
            rebuild,
            fetcher,
            interval,
            within("--batch", batch, 1, 10_000),
            Optional.ofNullable(command),
            reading,
            Updates.of(settings),
            FetchOptions.quarterly(settings),
            planner,
            settings.resolved(),
            new SameWork(
                Arrays.stream(Key.values())
                    .filter(key -> settings.hasOwn(key) && !Manifest.PLACES.contains(key))
                    .toList(),
                fromNowOn),
            settings.given(key -> !Manifest.PLACES.contains(key))),
        runner,
        console);
  }
}
