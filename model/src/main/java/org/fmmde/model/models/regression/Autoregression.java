package org.fmmde.model.models.regression;

import org.fmmde.model.data.Cleaning;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Variant;

/** The benchmark: a target regressed on its own lags, whose number BIC chooses. */
public record Autoregression(Cleaning cleaning, int maxLags) implements Forecaster {
  public static final ModelId ID = new ModelId("ar");

  @Override
  public ModelId id() {
    return ID;
  }

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 1)
        .with("outliers", cleaning.outlierRanges())
        .with("max_lags", maxLags);
  }

  @Override
  public boolean readsPredictors() {
    return false;
  }

  @Override
  public boolean nests(ModelId benchmark) {
    return benchmark.equals(ID);
  }

  @Override
  public Fit fit(FitContext context, Variant variant) {
    return RegressionFit.withoutFactors(Regressions.of(context, cleaning, maxLags));
  }
}
