package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/** A row of confidence-set.csv: whether a model is in the 90% Model Confidence Set. */
public record ConfidenceSetRow(
    String target,
    int horizon,
    ModelId model,
    double mcsPValue,
    @Header("in_set_90") Optional<Boolean> inSet90) {
  public static final Table<ConfidenceSetRow> TABLE =
      Table.of("confidence-set.csv", ConfidenceSetRow.class);
}
