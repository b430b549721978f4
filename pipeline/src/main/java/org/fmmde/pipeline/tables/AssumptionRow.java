package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/**
 * A row of assumptions.csv: one value that a scenario supposes.
 *
 * @param standardised how far it lies from the baseline, in standard deviations
 * @param distance the same for all the scenario's values together, allowing for their correlations
 * @param probability the share of the baseline's draws that go at least that far in the same
 *     direction
 * @param measure what the value is of; empty in a file whose values are all levels
 * @param by the shock that delivers it; empty where it comes about for whatever reason
 * @param sign = or that of a bound; empty in a file whose values are all exact
 * @param deviation that of a soft value, in the units in which it was written
 */
public record AssumptionRow(
    String scenario,
    String series,
    Period period,
    double value,
    double baseline,
    double standardised,
    double distance,
    double probability,
    String measure,
    String by,
    String sign,
    double deviation) {
  public static final Table<AssumptionRow> TABLE = Table.of("assumptions.csv", AssumptionRow.class);
}
