package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of choices.csv: quartiles, over the targets, of the number of factors and of the k0 that a
 * model chose at one origin.
 */
public record ChoiceRow(
    int horizon,
    ModelId model,
    Period origin,
    int targets,
    double factorsP25,
    double factorsP50,
    double factorsP75,
    double k0P25,
    double k0P50,
    double k0P75) {
  public static final Table<ChoiceRow> TABLE = Table.of("choices.csv", ChoiceRow.class);
}
