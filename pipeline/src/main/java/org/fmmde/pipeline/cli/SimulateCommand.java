package org.fmmde.pipeline.cli;

import java.io.IOException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.simulate.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    header = "Run a Monte Carlo table on simulated data.",
    footer = {
      "",
      "Example:",
      "  fmmde simulate simulations/nonlinear --replications 200 --set simulation.shapes=120x119"
    })
final class SimulateCommand extends DagCommand {
  @Parameters(
      paramLabel = "CONFIG",
      description =
          "A YAML file, or a ready-made config: simulations/linear, simulations/nonlinear or simulations/forecasts.")
  private String config = "";

  @Mixin private final Flags.Replications replications = new Flags.Replications();

  @Override
  void run(Console console) throws IOException {
    Simulation.run(settings(config, replications), beamOptions(), console);
  }
}
