package org.fmmde.pipeline.tables;

import java.util.List;
import org.fmmde.model.simulation.Experiment;

/** A row of simulation.csv, which has other columns for each {@link SimulationTable}. */
public sealed interface SimulationRow permits LinearCountRow, NonlinearCountRow, SimulatedErrorRow {
  /** The number of series in each simulated panel. */
  int n();

  /** The number of rows in each simulated panel, which the paper calls T. */
  int periods();

  /** The values of the columns that name the cell. */
  List<String> cell();

  /** The table's two figures, each with its standard error. */
  List<Experiment.Estimate> figures();

  int replications();
}
