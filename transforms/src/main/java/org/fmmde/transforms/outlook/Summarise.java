package org.fmmde.transforms.outlook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.outlook.ForecastSummary;
import org.fmmde.model.outlook.HorizonForecast;
import org.fmmde.transforms.Fusable;

/**
 * Gives each model's forecasts with their intervals and drivers, and the quantiles of the paths.
 */
public final class Summarise extends Fusable<JointVintage, ForecastSummary> {

  private final List<Integer> horizons;

  private Summarise(List<Integer> horizons) {
    super(ForecastSummary.class);
    this.horizons = horizons;
  }

  public static Summarise at(List<Integer> horizons) {
    return new Summarise(horizons);
  }

  @Override
  public ForecastSummary process(JointVintage input) {
    List<HorizonForecast> forecasts = input.source().forecasts();
    Map<Series, Period> origins = new LinkedHashMap<>();
    input
        .vintage()
        .plan()
        .targets()
        .forEach(one -> origins.put(one.series(), one.origins().last()));
    return ForecastSummary.of(
        input.fit(),
        forecasts,
        input.joints(),
        input.vintage().shown(),
        ForecastSummary.gaps(input.fit(), forecasts, origins, horizons));
  }
}
