package org.fmmde.pipeline.dag.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.report.page.SimulationReport;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.runner.Work;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SimulationRow;
import org.fmmde.pipeline.tables.SimulationTable;
import org.fmmde.transforms.montecarlo.Simulate;

/** A Monte Carlo study: the cells of one of the paper's tables, each replicated many times. */
public record Simulation(
    SimulationTable table, Path out, List<SimulationCell> cells, int replications, long seed) {
  private static final int ROWS_SHOWN = 30;

  /** Reads and checks the settings. */
  public static Simulation of(Settings settings) {
    if (!settings.has(Key.SIMULATION_TABLE)) {
      throw new InputException(
          "the config sets no simulation.table. Start from a ready-made one, such as simulations/linear, or run a study with 'fmmde run'");
    }
    SimulationTable table =
        settings.get(Key.SIMULATION_TABLE).choice(List.of(SimulationTable.values()));
    return new Simulation(
        table,
        ResultFolder.named(settings.get(Key.OUT, "out/simulations/" + table), Owner.SIMULATE),
        SimulationCell.of(settings, table),
        settings.get(Key.SIMULATION_REPLICATIONS).integer(2, 100_000),
        new MethodSettings(settings).seed());
  }

  /** Runs every cell, and leaves a finished result folder with a manifest. */
  public void run(Runner runner, Manifest manifest, Console console) throws IOException {
    Simulate simulate =
        new Simulate(cells.stream().map(SimulationCell::experiment).toList(), replications, seed);
    long largest =
        cells.stream()
            .map(cell -> cell.experiment().generator().shape())
            .mapToLong(shape -> Math.max(shape.series(), shape.periods()))
            .max()
            .orElse(0);
    Limits.requireMemory(
        "this simulation",
        170 * largest * largest * runner.localTasks() + 200L * cells.size() * replications,
        "ask for fewer or smaller cells");
    try (ResultFolder results =
        ResultFolder.open(out, Owner.SIMULATE, List.of(table.file().file()))) {
      console.status(
          "Simulating %s, each %s."
              .formatted(Text.count(cells.size(), "cell"), Text.count(replications, "time")));
      Work work =
          runner.run(
              results.scratch(),
              manifest,
              simulate.totalCost(),
              new SimulationDag(table, cells, simulate));
      console.status(work.summary("block"));
      manifest.json().put("table", table.toString());
      String done = Reports.finish(results, manifest, SimulationReport::read, console);
      print(console);
      console.result(done);
    }
  }

  private void print(Console console) {
    RowList<SimulationRow> rows = table.file().read(out);
    console.result(
        "\nResults on simulated data, with standard errors"
            + (rows.size() > ROWS_SHOWN
                ? "; the first " + ROWS_SHOWN + " of " + rows.size() + " cells"
                : ""));
    Sheet.of("", rows.limit(ROWS_SHOWN))
        .columns(table.keys(), key -> key, table::key)
        .columns(table.figures(), name -> name, (row, name) -> text(table.figure(row, name)))
        .print(console);
  }

  private static String text(Experiment.Estimate figure) {
    return Text.format("%.3f (%.3f)", figure.value(), figure.standardError());
  }
}
