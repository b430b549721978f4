package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of scenarios.csv: a row of paths.csv as it is under a scenario.
 *
 * @param baselineMean the mean without the scenario
 */
public record ScenarioRow(
    String scenario,
    Period vintage,
    String target,
    ModelId model,
    Measure measure,
    Period period,
    double mean,
    double q05,
    double q10,
    double q20,
    double q30,
    double q40,
    double q50,
    double q60,
    double q70,
    double q80,
    double q90,
    double q95,
    double baselineMean,
    String note,
    double lower68,
    double upper68) {
  public static final Table<ScenarioRow> TABLE = Table.of("scenarios.csv", ScenarioRow.class);

  public static ScenarioRow of(String scenario, PathRow row, double baselineMean) {
    return new ScenarioRow(
        scenario,
        row.vintage(),
        row.target(),
        row.model(),
        row.measure(),
        row.period(),
        row.mean(),
        row.q05(),
        row.q10(),
        row.q20(),
        row.q30(),
        row.q40(),
        row.q50(),
        row.q60(),
        row.q70(),
        row.q80(),
        row.q90(),
        row.q95(),
        baselineMean,
        row.note(),
        row.lower68(),
        row.upper68());
  }

  /** The row without its scenario and baseline. */
  public PathRow path() {
    return new PathRow(
        vintage, target, model, measure, period, mean, q05, q10, q20, q30, q40, q50, q60, q70, q80,
        q90, q95, note, lower68, upper68);
  }
}
