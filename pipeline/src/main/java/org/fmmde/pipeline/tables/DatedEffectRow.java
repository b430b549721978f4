package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;

/** A row of dated-effects.csv: what one weekly or daily series adds to a mean in paths.csv. */
public record DatedEffectRow(
    String day, String target, Measure measure, Period period, String source, double contribution) {
  public static final Table<DatedEffectRow> TABLE =
      Table.of("dated-effects.csv", DatedEffectRow.class);
}
