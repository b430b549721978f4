package org.fmmde.transforms;

import java.util.Arrays;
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

  private static boolean hasAny(CandidateForecasts piece) {
    return Arrays.stream(piece.values())
        .anyMatch(row -> Arrays.stream(row).anyMatch(Double::isFinite));
  }

  @Override
  public PCollection<CandidateForecasts> expand(PCollection<Fitted> fits) {
    return Stages.flatMap(
            fits,
            "ByTarget",
            CandidateForecasts.class,
            fitted ->
                fitted.forecasts().byTarget().stream().filter(ForecastTargets::hasAny).toList())
        .setCoder(new CandidateForecastsCoder());
  }
}
