package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/** A row of factors.csv: one factor's value in one period. Factors count from 1. */
public record FactorRow(ModelId model, Optional<Integer> k0, int factor, Period date, double value)
    implements FitRow {
  public static final Table<FactorRow> TABLE = Table.of("factors.csv", FactorRow.class);
}
