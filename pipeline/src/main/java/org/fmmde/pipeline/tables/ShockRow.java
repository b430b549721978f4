package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.models.bvar.Shock;

/**
 * A row of shocks.csv: one shock in one period.
 *
 * @param shock as responses.csv names it
 * @param moves what its size is measured by
 * @param unit percent, or points
 * @param strength an instrument's first-stage F, or the share of the candidates that have the signs
 * @param assumed all that is taken for granted of its effects
 * @param note the reasons to doubt it
 */
public record ShockRow(
    String scenario,
    String shock,
    Period period,
    double size,
    String moves,
    String unit,
    Shock.Method method,
    double strength,
    String assumed,
    String note) {
  public static final Table<ShockRow> TABLE = Table.of("shocks.csv", ShockRow.class);
}
