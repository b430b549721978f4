package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.Planner;
import org.fmmde.pipeline.dag.outlook.SingleOutlook;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PastVintages;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.tables.PanelFile;
import org.fmmde.pipeline.vintage.DataSource;
import org.fmmde.pipeline.watch.SameWork;
import org.fmmde.pipeline.watch.Updates;
import org.fmmde.pipeline.watch.WatchOptions;
import org.fmmde.pipeline.watch.Watcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backtest",
    header = "Replay the past vintages that one file implies, and score them in pseudo real time.",
    footer = {"", "Example:", "  fmmde backtest --data panel.csv --origins 2015-01..2024-12"})
final class BacktestCommand extends DagCommand {
  private static final int YEARS = 5;
  private static final int BATCH = 64;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "A YAML file (default: the ready-made 'live').")
  private String config = Settings.LIVE;

  BacktestCommand() {
    takes(Flag.DATA, Flag.LAST_ROWS, Flag.TARGETS, Flag.HORIZONS, Flag.MODELS, Flag.K0);
  }

  @Override
  void run(Console console) throws IOException, InterruptedException {
    Settings settings = settings(config, Settings.LIVE);
    settings.override(Key.LIVE_PSEUDO, "true", "backtest");

    Path out = ResultFolder.named(settings.get(Key.OUT, "out/backtest"), Owner.BACKTEST);
    Planner planner = Planner.of(settings, false);
    Runner runner = new Runner(settings, beamOptions(), console);
    DataSource source = DataSource.of(settings, ReadOptions::ofOutlook);
    Dataset whole = source.load(console);
    PastVintages past =
        new PastVintages(whole, source.read(Console.silent()), ReadOptions.ofOutlook(settings));
    if (!whole.recent().dated().isEmpty()) {
      console.warn("a backtest leaves out the weekly and daily series");
    }
    Span ends = ends(settings.get(Key.ORIGINS), whole);
    Settings reading = Settings.defaults();
    reading.override(Key.DATA_TRANSFORMED, String.valueOf(whole.transformed()), "backtest");
    List<String> names =
        Stream.concat(SingleOutlook.FILES.stream(), Stream.of(Owner.RECORD, Owner.PSEUDO_VINTAGES))
            .toList();
    List<String> skipped = new ArrayList<>();
    try (ResultFolder results = ResultFolder.open(out, Owner.BACKTEST, names)) {
      Path vintages = results.staging().resolve(Owner.PSEUDO_VINTAGES);
      write(past, ends, vintages);
      WatchOptions options =
          new WatchOptions(
              vintages,
              Optional.empty(),
              results.staging(),
              true,
              false,
              Optional.empty(),
              Duration.ZERO,
              BATCH,
              Optional.empty(),
              ReadOptions.ofOutlook(reading),
              new Updates(List.of(), List.of()),
              List.of(),
              planner,
              settings.resolved(),
              new SameWork(List.of(), false),
              "");
      if (Watcher.replay(options, runner, skipped::add, console) == 0) {
        throw new InputException(
            "no vintage of the --origins %s can be forecast from. The last: %s"
                .formatted(ends, skipped.get(skipped.size() - 1)));
      }
      results.commit();
    }
    // The default origins reach back as far as they can.
    skipped.forEach(
        settings.has(Key.ORIGINS) ? reason -> console.fail(reason, true) : console::warn);
    console.transcript().movedTo(out);
    console.result(
        "This is pseudo real time: every vintage holds today's revised values. The scores are in "
            + out.resolve(ResultFolder.PAGE)
            + ".");
  }

  /**
   * A file for each vintage. A code that was only proposed is left out, so that each proposes its
   * own.
   */
  private static void write(PastVintages past, Span ends, Path folder) throws IOException {
    Files.createDirectories(folder);
    Set<String> uncoded = Set.copyOf(past.data().uncoded().names());
    for (Period end : ends.periods()) {
      Path file = folder.resolve(end.as(Frequency.MONTHLY).plus(1) + ".csv");
      Files.write(
          file, PanelFile.bytes(past.endingIn(end), series -> !uncoded.contains(series.name())));
      // It is whole, so the watcher need not wait for it to settle.
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
  }

  private static Span ends(Setting origins, Dataset data) {
    Span span = data.panel().span();
    int most = Math.min(YEARS * span.last().frequency().perYear(), span.length() / 3);
    Span ends =
        origins.isSet() ? origins.as(Span::parse) : new Span(span.last().plus(-most), span.last());
    if (!span.contains(ends.first()) || !span.contains(ends.last())) {
      throw origins.problem(ends + " is not within " + data.source() + ", which covers " + span);
    }
    return ends;
  }
}
