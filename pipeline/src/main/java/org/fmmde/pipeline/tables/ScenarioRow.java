package org.fmmde.pipeline.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A row of scenarios.csv: a row of paths.csv as it is under a scenario.
 *
 * @param baselineMean the mean without the scenario
 */
public record ScenarioRow(String scenario, PathRow path, double baselineMean) {
  public static final Table<ScenarioRow> TABLE = table();

  /** The scenario's column comes before the path's, and the baseline's before their note. */
  private static Table<ScenarioRow> table() {
    List<Table.Column<ScenarioRow>> columns = new ArrayList<>();
    columns.add(new Table.Column<>("scenario", Cell.of(String.class), ScenarioRow::scenario));
    for (Table.Column<PathRow> own : PathRow.TABLE.layout()) {
      columns.add(
          new Table.Column<>(own.name(), own.cell(), own.value().compose(ScenarioRow::path)));
    }
    int place = 1 + PathRow.TABLE.columns().indexOf("note");
    columns.add(
        place,
        new Table.Column<>("baseline_mean", Cell.of(double.class), ScenarioRow::baselineMean));
    Function<Object[], PathRow> path =
        values -> PathRow.TABLE.maker().apply(ArrayUtils.removeAll(values, 0, place));
    return new Table<>(
        "scenarios.csv",
        columns,
        values -> new ScenarioRow((String) values[0], path.apply(values), (double) values[place]));
  }
}
