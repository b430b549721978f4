package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.Planner;
import org.fmmde.pipeline.dag.outlook.SingleOutlook;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.DataSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "forecast",
    header = "Forecast from one vintage: today's outlook, with paths, scenarios, events and news.",
    footer = {
      "",
      "Examples:",
      "  fmmde forecast demo-outlook",
      "  fmmde forecast",
      "  fmmde forecast --data 2026-02.csv --targets HOUST,FEDFUNDS --horizons 3,12",
      "  fmmde forecast --data 2026-02.csv --given 'OILPRICEx@2026-06=100' --event 'UNRATE@2026-12>5'",
      "  fmmde forecast --data 2026-02.csv --shock monetary=1",
      "  fmmde forecast --data 2026-02.csv --data ICSA.csv --data DGS10.csv --as-of 2026-03-10"
    })
final class ForecastCommand extends DagCommand {
  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description =
          "A YAML file, or a ready-made config: live (the default), or demo-outlook for simulated data.")
  private String config = Settings.LIVE;

  ForecastCommand() {
    takesForOutlook(Flag.DATA, Flag.AS_OF, Flag.DRAWS);
  }

  @Override
  void run(Console console) throws IOException {
    Manifest manifest = new Manifest("forecast");
    Settings settings = settings(config, Settings.LIVE);
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/live"), Owner.FORECAST);
    SingleOutlook outlook =
        new SingleOutlook(
            Planner.of(settings, true), new Runner(settings, beamOptions(), console), out, console);
    DataSource source = DataSource.of(settings, ReadOptions::ofOutlook);
    outlook.run(source.load(console), manifest.config(settings.resolved()));
  }
}
