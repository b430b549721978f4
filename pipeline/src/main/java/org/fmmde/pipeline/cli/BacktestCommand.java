package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.Planner;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.DataSource;
import org.fmmde.pipeline.watch.PseudoVintages;
import org.fmmde.pipeline.watch.Updates;
import org.fmmde.pipeline.watch.WatchOptions;
import org.fmmde.pipeline.watch.Watcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
  private @Nullable String config;

  @Option(
      names = "--origins",
      paramLabel = "RANGE",
      order = 14,
      description =
          "The last rows of the vintages, such as 2015-01..2024-12 (default: the last five years).")
  private @Nullable String origins;

  @Mixin private final Flags.Data data = new Flags.Data();
  @Mixin private final Flags.Targets targets = new Flags.Targets();
  @Mixin private final Flags.Models models = new Flags.Models();

  @Override
  void run(Console console) throws IOException, InterruptedException {
    Settings settings = settings(Objects.requireNonNullElse(config, "live"), data, targets, models);
    settings.override(Key.LIVE_PSEUDO, "true", "backtest");
    if (origins != null) {
      settings.override(Key.ORIGINS, origins, "--origins");
    }
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/backtest"));
    Planner planner = Planner.of(settings, false);
    Runner runner = new Runner(settings, beamOptions(), console);
    Dataset whole = DataSource.of(settings, ReadOptions::ofOutlook).load(console);
    if (!whole.recent().dated().isEmpty()) {
      console.warn("a backtest leaves out the weekly and daily series");
    }
    Span ends = ends(settings.get(Key.ORIGINS), whole);
    Path vintages = out.resolve("pseudo-vintages");
    if (Files.exists(out.resolve(Manifest.FILE)) && !Files.exists(vintages)) {
      throw new InputException(out + " holds other results than a backtest's. Give another --out");
    }
    new PseudoVintages(whole).write(ends, vintages);
    Settings reading = Settings.defaults();
    reading.override(Key.DATA_TRANSFORMED, String.valueOf(whole.transformed()), "backtest");
    Watcher.run(
        new WatchOptions(
            vintages,
            Optional.empty(),
            out,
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
            settings.given(key -> true)),
        runner,
        console);
    console.result(
        "This is pseudo real time: every vintage holds today's revised values. The scores are in "
            + out.resolve("report.html")
            + ".");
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
