package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;

/**
 * A row of observed.csv: a target as one vintage has it.
 *
 * @param filled whether the value was interpolated, and so is no outcome
 * @param value in natural units
 */
public record ObservedRow(
    String target,
    Tcode tcode,
    Period period,
    double y,
    boolean filled,
    double value,
    double level) {
  public static final Table<ObservedRow> TABLE = Table.of("observed.csv", ObservedRow.class);
}
