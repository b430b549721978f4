package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/** A row of analogues.csv: a past period that weighs much in the lead model's forecasts. */
public record AnalogyRow(Period origin, int horizon, int rank, Period period, double weight) {
  public static final Table<AnalogyRow> TABLE = Table.of("analogues.csv", AnalogyRow.class);
}
