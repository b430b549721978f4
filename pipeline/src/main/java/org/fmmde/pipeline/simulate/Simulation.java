package org.fmmde.pipeline.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.runner.Work;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Simulate;
import org.fmmde.transforms.Stages;

/** Runs a Monte Carlo study, from the settings to a finished result folder. */
public final class Simulation {
  private static final int ROWS_SHOWN = 30;

  private Simulation() {}

  public static void run(Settings settings, List<String> beamOptions, Console console)
      throws IOException {
    Manifest manifest = new Manifest("simulate");
    if (!settings.has(Key.SIMULATION_TABLE)) {
      throw new InputException(
          "the config sets no simulation.table. Start from a ready-made one, such as simulations/linear, or run a study with 'fmmde run'");
    }
    Grid grid = settings.get(Key.SIMULATION_TABLE).choice(List.of(Grid.values()));
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/simulations/" + grid));
    List<Grid.Cell> cells = grid.cells(settings);
    int replications = settings.get(Key.SIMULATION_REPLICATIONS).integer(2, 100_000);
    Simulate simulate =
        Simulate.of(
            cells.stream().map(Grid.Cell::experiment).toList(),
            replications,
            new MethodSettings(settings).seed());
    Runner runner = new Runner(settings, beamOptions, console);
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
    try (ResultFolder results = ResultFolder.open(out, List.of(grid.table().file()))) {
      console.status(
          "Simulating "
              + Text.count(cells.size(), "cell")
              + ", each "
              + Text.count(replications, "time")
              + ".");
      Work work =
          runner.run(
              results.scratch(),
              manifest,
              simulate.totalCost(),
              (pipeline, workspace) ->
                  PCollectionList.of(
                      Stages.flatMap(
                          pipeline.apply(simulate.in(workspace)),
                          "Rows",
                          Chunk.class,
                          all -> chunks(grid, cells, all))));
      console.status(work.summary("block"));
      manifest.json().put("table", grid.toString());
      String done =
          Reports.finish(
              results, manifest.config(settings.resolved()), SimulationReport::read, console);
      print(grid, out, console);
      console.result(done);
    }
  }

  private static List<Chunk> chunks(Grid grid, List<Grid.Cell> cells, Simulate.Results results) {
    CellTable.Rows rows = grid.table().rows();
    for (int i = 0; i < cells.size(); i++) {
      List<Experiment.Estimate> figures =
          cells.get(i).experiment().summarise(results.cells().get(i));
      rows.add(
          Stream.of(
                  cells.get(i).keys().stream(),
                  figures.stream().map(Experiment.Estimate::value),
                  figures.stream().map(Experiment.Estimate::standardError),
                  Stream.of(results.cells().get(i).length))
              .flatMap(stream -> stream)
              .toArray());
    }
    return List.of(grid.table().header(), rows.chunk(0));
  }

  private static void print(Grid grid, Path out, Console console) {
    List<List<String>> rows =
        grid.table()
            .read(
                out,
                row ->
                    Stream.concat(
                            grid.keys().stream().map(row::text),
                            grid.figures().stream()
                                .map(
                                    figure ->
                                        Text.format(
                                            "%.3f (%.3f)",
                                            row.number(figure), row.number(figure + "_se"))))
                        .toList());
    console.result(
        "\nResults on simulated data, with standard errors"
            + (rows.size() > ROWS_SHOWN
                ? "; the first " + ROWS_SHOWN + " of " + rows.size() + " cells"
                : ""));
    console.table(
        0,
        Stream.concat(
                Stream.of(grid.table().columns().subList(0, grid.keys().size() + 2)),
                rows.stream().limit(ROWS_SHOWN))
            .toList());
  }
}
