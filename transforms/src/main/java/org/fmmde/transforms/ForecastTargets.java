package org.fmmde.transforms;

import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Forecaster;

/**
 * Fans out over a window's targets, and forecasts each at every horizon with every candidate's
 * factors.
 */
public final class ForecastTargets
    extends PTransform<PCollection<WindowFactors>, PCollection<CandidateForecasts>> {
  private final Forecaster forecaster;

  private ForecastTargets(Forecaster forecaster) {
    this.forecaster = forecaster;
  }

  public static ForecastTargets with(Forecaster forecaster) {
    return new ForecastTargets(forecaster);
  }

  @Override
  public PCollection<CandidateForecasts> expand(PCollection<WindowFactors> factors) {
    return Stages.flatMap(
            factors,
            "Regress",
            CandidateForecasts.class,
            task -> forecaster.forecast(task.window().targets(), task.estimates()))
        .setCoder(new CandidateForecastsCoder());
  }
}
