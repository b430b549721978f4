package org.fmmde.pipeline.tables;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.model.simulation.LaggedFactors;

/** A row of the forecasts table: FMMDE's squared error over that of each rival. */
public record SimulatedErrorRow(
    int n,
    @Header("T") int periods,
    LaggedFactors.Dynamics design,
    double overSw,
    double overLyb,
    double overSwSe,
    double overLybSe,
    int replications)
    implements SimulationRow {
  public static final Table<SimulatedErrorRow> TABLE =
      Table.of("simulation.csv", SimulatedErrorRow.class);

  @Override
  public List<String> cell() {
    return Stream.<Object>of(n, periods, design).map(String::valueOf).toList();
  }

  @Override
  public List<Experiment.Estimate> figures() {
    return List.of(
        new Experiment.Estimate(overSw, overSwSe), new Experiment.Estimate(overLyb, overLybSe));
  }
}
