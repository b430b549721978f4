package org.fmmde.pipeline.tables;

/**
 * A row of unmatched.csv: a source's forecasts of one series that could not be scored, for one
 * reason.
 *
 * @param first where the first of them stands in its file
 */
public record UnmatchedRow(
    String source, String target, String reason, int forecasts, String first) {
  public static final Table<UnmatchedRow> TABLE = Table.of("unmatched.csv", UnmatchedRow.class);
}
