package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/**
 * A row of an entry's samples.csv: enough of one series' history to know it again in the next
 * vintage.
 *
 * @param levels those of every second and fourth quarter's end up to the last, with spaces between
 */
public record SampleRow(String series, Period last, String levels) {
  public static final Table<SampleRow> TABLE = Table.of("samples.csv", SampleRow.class);
}
