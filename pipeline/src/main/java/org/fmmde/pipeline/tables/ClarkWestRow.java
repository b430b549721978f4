package org.fmmde.pipeline.tables;

import org.fmmde.model.forecast.ModelId;

/** A row of clark-west.csv: the test of one model against the benchmark that it nests. */
public record ClarkWestRow(
    String target, int horizon, ModelId model, double cwStatistic, double cwPValue) {
  public static final Table<ClarkWestRow> TABLE = Table.of("clark-west.csv", ClarkWestRow.class);
}
