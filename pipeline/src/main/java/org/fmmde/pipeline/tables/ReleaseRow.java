package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/**
 * A row of releases.csv: a value that is new in this vintage.
 *
 * @param expected its forecast from the revised values, as far as the previous vintage reached
 * @param surprise the actual value less that, in the series' own units
 * @param standardised the surprise in standard deviations of the forecast's error
 */
public record ReleaseRow(
    Period vintage,
    String series,
    Period period,
    double expected,
    double actual,
    double surprise,
    double standardised) {
  public static final Table<ReleaseRow> TABLE = Table.of("releases.csv", ReleaseRow.class);
}
