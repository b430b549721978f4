package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.pipeline.vintage.DataSource;

/** Forecasts from the one vintage that the settings name, into a result folder. */
public final class LiveForecast {
  private LiveForecast() {}

  /** A lead model that reads the whole sample can do without a full window. */
  private static void shortenWindow(MethodSettings method, Span sample, Console console) {
    Lineup lineup = method.lineup();
    int wanted = method.windows().length();
    if (sample.length() < wanted
        && sample.length() >= method.shortestWindow()
        && lineup.model(lineup.lead()).candidates().stream()
            .anyMatch(candidate -> candidate.model().needs() == Needs.SAMPLE)) {
      console.warn(
          Text.format(
              "the sample has only %s, so the window is shortened from %d. The intervals need a longer history",
              Text.count(sample.length(), sample.first().frequency().unit()), wanted));
      method.settings().override(Key.WINDOW_LENGTH, String.valueOf(sample.length()), "by default");
    }
  }

  public static void run(Settings settings, List<String> beamOptions, Console console)
      throws IOException {
    Manifest manifest = new Manifest("forecast");
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/live"));
    LiveMethod method = LiveMethod.of(settings);
    Runner runner = new Runner(settings, beamOptions, console);
    Dataset data = DataSource.of(settings).load(console);
    shortenWindow(
        method.method(), Scope.of(ScopeOptions.of(settings), data, console).sample(), console);
    LivePlan plan = LivePlan.of(data, method, console);
    if (Files.isDirectory(out.resolve(TrackRecord.FOLDER))) {
      throw new InputException(
          out + " holds a track record, which is the watch command's. Give another --out");
    }
    try (ResultFolder results = ResultFolder.open(out, List.of(LiveTables.OUTLOOK.file()))) {
      List<OutlookRow> previous =
          Files.exists(out.resolve(LiveTables.OUTLOOK.file())) ? OutlookRow.read(out) : List.of();
      new LiveJob(plan, previous, plan.vintage()).run(runner, results.scratch(), manifest, console);
      String done =
          Reports.finish(
              results,
              manifest.config(settings.resolved()).sample(plan.scope().sample()),
              OutlookReport::read,
              console);
      new OutlookPrinter(out, console).print();
      console.result(done);
    }
  }
}
