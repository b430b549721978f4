package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.vintage.DataSource;

/** Forecasts from the one vintage that the settings name, into a result folder. */
public final class LiveForecast {
  private LiveForecast() {}

  public static void run(Settings settings, List<String> beamOptions, Console console)
      throws IOException {
    Manifest manifest = new Manifest("forecast");
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/live"));
    LiveMethod method = LiveMethod.of(settings);
    Runner runner = new Runner(settings, beamOptions, console);
    LivePlan plan = LivePlan.of(DataSource.load(settings, console), method, console);
    if (Files.isDirectory(out.resolve(TrackRecord.FOLDER))) {
      throw new InputException(
          out + " holds a track record, which is the watch command's. Give another --out");
    }
    try (ResultFolder results = ResultFolder.open(out, List.of(LiveTables.OUTLOOK.file()))) {
      List<OutlookRow> previous =
          Files.exists(out.resolve(LiveTables.OUTLOOK.file())) ? OutlookRow.read(out) : List.of();
      new LiveJob(plan, previous, plan.vintage()).run(runner, results.scratch(), manifest, console);
      String done = Reports.finish(results, manifest, settings, OutlookReport::read, console);
      new OutlookPrinter(out, console).print();
      console.result(done);
    }
  }
}
