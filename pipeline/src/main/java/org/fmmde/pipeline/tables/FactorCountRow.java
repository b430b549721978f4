package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/** A row of factor-counts.csv: how many factors a model found in one window. */
public record FactorCountRow(Period origin, ModelId model, Optional<Integer> k0, int factors)
    implements FitRow {
  public static final Table<FactorCountRow> TABLE =
      Table.of("factor-counts.csv", FactorCountRow.class);
}
