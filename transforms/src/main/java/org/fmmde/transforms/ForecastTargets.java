package org.fmmde.transforms;

import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.forecast.CandidateForecasts;

/** Fans out over a window's targets, so that each can be followed through the origins. */
public final class ForecastTargets
    extends PTransform<PCollection<Fitted>, PCollection<CandidateForecasts>> {

  private ForecastTargets() {}

  public static ForecastTargets create() {
    return new ForecastTargets();
  }

  @Override
  public PCollection<CandidateForecasts> expand(PCollection<Fitted> fits) {
    return Stages.flatMap(
            fits, "ByTarget", CandidateForecasts.class, fitted -> fitted.forecasts().byTarget())
        .setCoder(new CandidateForecastsCoder());
  }
}
