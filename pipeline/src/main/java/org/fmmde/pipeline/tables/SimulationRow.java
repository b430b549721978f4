package org.fmmde.pipeline.tables;

import java.util.List;
import org.fmmde.model.simulation.Experiment;

/**
 * A row of simulation.csv, which has other columns for each {@link SimulationTable}.
 *
 * @param cell the values of the columns that name the cell
 * @param figures the table's two, each with its standard error
 */
public record SimulationRow(
    List<Object> cell, List<Experiment.Estimate> figures, int replications) {
  /** The number of series in each simulated panel. */
  public int n() {
    return (int) cell.get(0);
  }

  /** The number of rows in each simulated panel, which the paper calls T. */
  public int periods() {
    return (int) cell.get(1);
  }
}
