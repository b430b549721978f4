package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;

/** A row of responses.csv: how far one shock moves a row of paths.csv, with a 90% band. */
public record ResponseRow(
    Period vintage,
    String shock,
    String target,
    Measure measure,
    Period period,
    double mean,
    double q05,
    double q95) {
  public static final Table<ResponseRow> TABLE = Table.of("responses.csv", ResponseRow.class);
}
