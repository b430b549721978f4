package org.fmmde.pipeline.tables;

import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.ChosenWeights;

/**
 * A row of weights.csv: the weight that past errors chose for one candidate of the lead model. The
 * next vintage's news starts from these.
 */
public record WeightRow(
    ModelId model, String target, int horizon, String candidate, double weight) {
  public static final Table<WeightRow> TABLE = Table.of("weights.csv", WeightRow.class);

  public static WeightRow of(ChosenWeights.Weight one) {
    return new WeightRow(one.model(), one.target(), one.horizon(), one.candidate(), one.weight());
  }

  public ChosenWeights.Weight chosen() {
    return new ChosenWeights.Weight(model, target, horizon, candidate, weight);
  }
}
