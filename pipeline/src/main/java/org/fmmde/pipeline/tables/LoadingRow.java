package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/** A row of loadings.csv: the weight of one series in one factor. */
public record LoadingRow(
    ModelId model,
    Optional<Integer> k0,
    int factor,
    String series,
    Optional<Integer> group,
    double loading)
    implements FitRow {
  public static final Table<LoadingRow> TABLE = Table.of("loadings.csv", LoadingRow.class);
}
