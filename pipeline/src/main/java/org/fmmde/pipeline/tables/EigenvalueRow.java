package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of eigenvalues.csv: one eigenvalue, and its share of their sum. The largest is number 1.
 */
public record EigenvalueRow(
    ModelId model, Optional<Integer> k0, int index, double eigenvalue, double share)
    implements FitRow {
  public static final Table<EigenvalueRow> TABLE = Table.of("eigenvalues.csv", EigenvalueRow.class);
}
