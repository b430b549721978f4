package org.fmmde.transforms.study;

import java.util.Arrays;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.WindowResult;

/** Fans out over a window's targets, so that each can be followed through the origins. */
public final class ForecastTargets
    extends PTransform<PCollection<WindowResult>, PCollection<CandidateForecasts>> {

  private ForecastTargets() {}

  public static ForecastTargets create() {
    return new ForecastTargets();
  }

  private static boolean hasAny(CandidateForecasts piece) {
    return Arrays.stream(piece.values())
        .anyMatch(row -> Arrays.stream(row).anyMatch(Double::isFinite));
  }

  @Override
  public PCollection<CandidateForecasts> expand(PCollection<WindowResult> fits) {
    return Stages.flatMap(
            fits,
            "ByTarget",
            CandidateForecasts.class,
            fitted ->
                fitted.forecasts().byTarget().stream().filter(ForecastTargets::hasAny).toList())
        .setCoder(new CandidateForecastsCoder());
  }
}
