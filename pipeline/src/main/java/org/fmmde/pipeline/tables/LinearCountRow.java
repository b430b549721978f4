package org.fmmde.pipeline.tables;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.simulation.Experiment;

/** A row of the linear table: how often the test and the ratio find the r linear factors. */
public record LinearCountRow(
    int n,
    @Header("T") int periods,
    int r,
    int dgp,
    double thetaOverR,
    double sequentialTest,
    double eigenvalueRatio,
    double sequentialTestSe,
    double eigenvalueRatioSe,
    int replications)
    implements SimulationRow {
  public static final Table<LinearCountRow> TABLE =
      Table.of("simulation.csv", LinearCountRow.class);

  @Override
  public List<String> cell() {
    return Stream.<Object>of(n, periods, r, dgp, thetaOverR).map(String::valueOf).toList();
  }

  @Override
  public List<Experiment.Estimate> figures() {
    return List.of(
        new Experiment.Estimate(sequentialTest, sequentialTestSe),
        new Experiment.Estimate(eigenvalueRatio, eigenvalueRatioSe));
  }
}
