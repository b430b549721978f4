package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.util.List;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    header = "Run an out-of-sample study: forecast from every origin, and evaluate.",
    description = "Flags override the config.",
    footer = {
      "",
      "Examples:",
      "  fmmde run demo",
      "  fmmde run paper --data 2021-03.csv --targets INDPRO,UNRATE --origins 2008-01..2008-12"
    })
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "CONFIG",
      description =
          "A YAML file, or a ready-made config: demo, paper, paper-expanding or quarterly.")
  private String config = "";

  @Mixin private final Flags.Any any = new Flags.Any();
  @Mixin private final Flags.Data data = new Flags.Data();
  @Mixin private final Flags.Results results = new Flags.Results();
  @Mixin private final Flags.Targets targets = new Flags.Targets();
  @Mixin private final Flags.Models models = new Flags.Models();
  @Mixin private final Flags.Origins origins = new Flags.Origins();
  @Mixin private final Flags.Execution execution = new Flags.Execution();

  @Override
  void run(Console console) throws IOException {
    List<String> beamOptions = execution.beamOptions(spec());
    Study.run(
        Flags.over(Settings.read(config), any, data, results, targets, models, origins, execution),
        beamOptions,
        console);
  }
}
