package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;

/**
 * A row of quoted.csv: a target's published value in one measure, which leads into that measure's
 * rows of paths.csv. The one that people quote comes first.
 */
public record QuotedRow(
    String target, String title, Measure measure, String unit, Period period, double value) {
  public static final Table<QuotedRow> TABLE = Table.of("quoted.csv", QuotedRow.class);
}
