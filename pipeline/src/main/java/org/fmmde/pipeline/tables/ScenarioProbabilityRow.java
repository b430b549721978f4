package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/** The probability of an event under a scenario. */
public record ScenarioProbabilityRow(
    Period vintage, String scenario, String event, double probability) {
  public static final Table<ScenarioProbabilityRow> TABLE =
      Table.of("scenario-probabilities.csv", ScenarioProbabilityRow.class);
}
