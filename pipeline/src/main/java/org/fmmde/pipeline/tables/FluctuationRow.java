package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/** A row of fluctuation.csv: the test of one pair of models, in the window around one origin. */
public record FluctuationRow(
    String target,
    int horizon,
    ModelId model,
    ModelId against,
    Period centre,
    double statistic,
    @Header("critical_5") double critical5,
    @Header("critical_10") double critical10) {
  public static final Table<FluctuationRow> TABLE =
      Table.of("fluctuation.csv", FluctuationRow.class);
}
