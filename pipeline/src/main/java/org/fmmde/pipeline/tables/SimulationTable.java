package org.fmmde.pipeline.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.model.simulation.LaggedFactors;

/** The paper's three Monte Carlo tables, each of which gives simulation.csv its own columns. */
public enum SimulationTable {
  LINEAR,
  NONLINEAR,
  FORECASTS;

  /** The columns that name a cell. */
  public List<String> keys() {
    return switch (this) {
      case LINEAR -> List.of("n", "T", "r", "dgp", "theta_over_r");
      case NONLINEAR -> List.of("n", "T", "k0");
      case FORECASTS -> List.of("n", "T", "design");
    };
  }

  /**
   * The columns of the two figures: FMMDE's squared error over that of each rival, or how often the
   * test and the ratio find the true number of factors.
   */
  public List<String> figures() {
    return this == FORECASTS
        ? List.of("over_sw", "over_lyb")
        : List.of("sequential_test", "eigenvalue_ratio");
  }

  /** A row's value in one of the columns that name a cell. */
  public Object key(SimulationRow row, String column) {
    return row.cell().get(keys().indexOf(column));
  }

  /** A row's estimate of one of the figures. */
  public Experiment.Estimate figure(SimulationRow row, String column) {
    return row.figures().get(figures().indexOf(column));
  }

  /**
   * The standard error of the difference between a row's figure and another study's, which is taken
   * to vary as ours does. Shares are pooled, so that one of exactly 0 or 1 still has an error.
   */
  public double errorOfDifference(
      SimulationRow row, String column, double theirs, int theirReplications) {
    Experiment.Estimate ours = figure(row, column);
    double count = row.replications();
    double pooled =
        (count * ours.value() + theirReplications * theirs) / (count + theirReplications);
    double deviation =
        this == FORECASTS
            ? ours.standardError() * Math.sqrt(count)
            : Math.sqrt(pooled * (1 - pooled));
    return deviation * Math.sqrt(1 / count + 1.0 / theirReplications);
  }

  /**
   * The file. After the keys come the two figures, their standard errors and the number of
   * replications.
   */
  public Table<SimulationRow> file() {
    Map<String, Class<?>> types =
        Map.of("theta_over_r", double.class, "design", LaggedFactors.Dynamics.class);
    List<Table.Column<SimulationRow>> columns = new ArrayList<>();
    for (String key : keys()) {
      columns.add(
          new Table.Column<>(
              key, Cell.of(types.getOrDefault(key, int.class)), row -> key(row, key)));
    }
    Cell number = Cell.of(double.class);
    for (String name : figures()) {
      columns.add(new Table.Column<>(name, number, row -> figure(row, name).value()));
    }
    for (String name : figures()) {
      columns.add(
          new Table.Column<>(name + "_se", number, row -> figure(row, name).standardError()));
    }
    columns.add(
        new Table.Column<>("replications", Cell.of(int.class), SimulationRow::replications));
    return new Table<>("simulation.csv", columns, this::row);
  }

  private SimulationRow row(Object[] values) {
    int k = keys().size();
    return new SimulationRow(
        List.of(Arrays.copyOf(values, k)),
        List.of(
            new Experiment.Estimate((double) values[k], (double) values[k + 2]),
            new Experiment.Estimate((double) values[k + 1], (double) values[k + 3])),
        (int) values[k + 4]);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
