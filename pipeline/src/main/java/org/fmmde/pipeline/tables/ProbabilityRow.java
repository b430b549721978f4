package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/** A row of probabilities.csv: the share of the draws in which an event happens. */
public record ProbabilityRow(Period vintage, String event, ModelId model, double probability) {
  public static final Table<ProbabilityRow> TABLE =
      Table.of("probabilities.csv", ProbabilityRow.class);
}
