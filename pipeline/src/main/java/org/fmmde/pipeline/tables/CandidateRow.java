package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of candidates.csv: one k0's forecast that a vintage computed, which later vintages validate
 * on.
 */
public record CandidateRow(
    String target,
    Tcode tcode,
    Period origin,
    ModelId model,
    Optional<Integer> k0,
    int horizon,
    Optional<Integer> factors,
    Optional<Integer> lags,
    double forecast) {
  public static final Table<CandidateRow> TABLE = Table.of("candidates.csv", CandidateRow.class);
}
