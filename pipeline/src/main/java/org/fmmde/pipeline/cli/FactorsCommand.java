package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.util.Objects;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.describe.FactorsRun;
import org.fmmde.pipeline.output.Manifest;
import org.jspecify.annotations.Nullable;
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
  private @Nullable String config;

  @Mixin private final Flags.Any any = new Flags.Any();
  @Mixin private final Flags.Data data = new Flags.Data();
  @Mixin private final Flags.Results results = new Flags.Results();
  @Mixin private final Flags.Models models = new Flags.Models();

  @Mixin final JsonStatus json = new JsonStatus();

  @Override
  void run(Console console) throws IOException {
    Settings settings =
        Flags.over(
            Settings.read(Objects.requireNonNullElse(config, "factors")),
            any,
            data,
            results,
            models);
    Manifest manifest = new Manifest("factors");
    FactorsRun factors = FactorsRun.of(settings);
    factors.run(manifest.config(settings.resolved()), console);
  }
}
