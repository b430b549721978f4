package org.fmmde.pipeline.tables;

import java.util.List;
import java.util.Locale;

/** The paper's three Monte Carlo tables, each of which gives simulation.csv its own columns. */
public enum SimulationTable {
  LINEAR,
  NONLINEAR,
  FORECASTS;

  /** Every row ends with two figures, their standard errors and the number of replications. */
  private static final int RESULT_COLUMNS = 5;

  /** The file, which takes and gives rows of this table's type only. */
  @SuppressWarnings("unchecked") // A row of another table's type fails when it is written.
  public Table<SimulationRow> file() {
    Table<? extends SimulationRow> file =
        switch (this) {
          case LINEAR -> LinearCountRow.TABLE;
          case NONLINEAR -> NonlinearCountRow.TABLE;
          case FORECASTS -> SimulatedErrorRow.TABLE;
        };
    return (Table<SimulationRow>) file;
  }

  /** The columns that name a cell. */
  public List<String> keys() {
    List<String> columns = file().columns();
    return columns.subList(0, columns.size() - RESULT_COLUMNS);
  }

  /** The columns of the two figures. */
  public List<String> figures() {
    return file().columns().subList(keys().size(), keys().size() + 2);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
