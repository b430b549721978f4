package org.fmmde.pipeline.tables;

import org.fmmde.model.data.DatedSeries;

/**
 * A row of dated.csv: one weekly or daily series as an outlook knew it.
 *
 * @param twin the panel's series that is its mean; empty if none is
 * @param before its mean in the panel's last period
 */
public record DatedRow(
    String series,
    DatedSeries.Cadence cadence,
    String last,
    double value,
    double before,
    String twin) {
  public static final Table<DatedRow> TABLE = Table.of("dated.csv", DatedRow.class);
}
