package org.fmmde.pipeline.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.runner.Work;
import org.fmmde.pipeline.vintage.DataSource;
import org.fmmde.transforms.Fanout;

/** Runs the out-of-sample study, from the settings to a finished result folder. */
public final class Study {
  private Study() {}

  public static void run(Settings settings, List<String> beamOptions, Console console)
      throws IOException {
    Manifest manifest = new Manifest("run");
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/study"));
    new MethodSettings(settings).check();
    Runner runner = new Runner(settings, beamOptions, console);
    Dataset data = DataSource.load(settings, console);
    Design design = Design.of(settings, data, console);
    Fanout fanout = design.fanout();
    if (runner.holdsEverythingInMemory()) {
      Limits.requireMemory(
          "this study",
          Footprint.bytes(design, fanout, runner.localTasks()),
          "ask for fewer targets, horizons, origins or values of k0");
    }
    List<String> files =
        Stream.concat(
                StudyTables.ALL.stream(),
                Stream.of(WindowTables.FACTOR_COUNTS, WindowTables.SERIES))
            .map(CellTable::file)
            .toList();
    try (ResultFolder results = ResultFolder.open(out, files)) {
      console.status(
          Text.format(
              "Forecasting %s of %s at %s from %s, %s.",
              Text.count(design.targets().size(), "series"),
              data.source(),
              Text.count(design.selection().horizons().size(), "horizon"),
              Text.count(design.selection().reported().length(), "origin"),
              design.selection().reported()));
      Work work =
          runner.run(
              results.scratch(),
              manifest.data(data),
              fanout.totalCost(),
              new StudyDag(design, fanout));
      console.status(work.summary("estimation"));
      WindowTables.announce(results.staging(), design.scope().predictors(), console);
      Summary summary = new Summary(design, results.staging());
      summary.warnOfMissingTargets(console);
      design.headline().forEach(manifest.json().putArray("headline")::add);

      String done =
          Reports.finish(
              results,
              manifest.config(settings.resolved()).sample(design.scope().sample()),
              StudyReport::read,
              console);
      summary.print(console);
      console.result(done);
    }
  }
}
