package org.fmmde.pipeline.tables;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.simulation.Experiment;

/** A row of the nonlinear table: how often the test and the ratio find the nonlinear factors. */
public record NonlinearCountRow(
    int n,
    @Header("T") int periods,
    int k0,
    double sequentialTest,
    double eigenvalueRatio,
    double sequentialTestSe,
    double eigenvalueRatioSe,
    int replications)
    implements SimulationRow {
  public static final Table<NonlinearCountRow> TABLE =
      Table.of("simulation.csv", NonlinearCountRow.class);

  @Override
  public List<String> cell() {
    return Stream.<Object>of(n, periods, k0).map(String::valueOf).toList();
  }

  @Override
  public List<Experiment.Estimate> figures() {
    return List.of(
        new Experiment.Estimate(sequentialTest, sequentialTestSe),
        new Experiment.Estimate(eigenvalueRatio, eigenvalueRatioSe));
  }
}
