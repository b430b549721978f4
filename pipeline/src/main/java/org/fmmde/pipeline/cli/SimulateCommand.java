package org.fmmde.pipeline.cli;

import java.io.IOException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.simulate.Simulation;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.runner.Runner;
import picocli.CommandLine.Command;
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

  SimulateCommand() {
    takes(Flag.REPLICATIONS, Flag.K0);
  }

  @Override
  void run(Console console) throws IOException {
    Settings settings = settings(config, Settings.NONE);
    Manifest manifest = new Manifest("simulate");
    Simulation simulation = Simulation.of(settings);
    Runner runner = new Runner(settings, beamOptions(), console);
    simulation.run(runner, manifest.config(settings.resolved()), console);
  }
}
