package org.fmmde.pipeline.cli;

import java.io.IOException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.describe.FactorsRun;
import org.fmmde.pipeline.output.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "factors",
    header = "Estimate one panel's factors and loadings, and show the test step by step.",
    footer = {
      "",
      "Example:",
      "  fmmde factors --data 2021-03.csv --k0 5 --set data.start=1999-02 --set data.end=2008-12"
    })
final class FactorsCommand extends Subcommand {
  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "A YAML file. The default uses every row, with k0 = 1 and cleaning on.")
  private String config = "factors";

  @Mixin final JsonStatus json = new JsonStatus();

  FactorsCommand() {
    takes(Flag.DATA, Flag.OUT, Flag.SEED, Flag.MODELS, Flag.K0);
  }

  @Override
  void run(Console console) throws IOException {
    Settings settings = withFlags(Settings.read(config));
    Manifest manifest = new Manifest("factors");
    FactorsRun factors = FactorsRun.of(settings);
    factors.run(manifest.config(settings.resolved()), console);
  }
}
