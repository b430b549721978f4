package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.forecast.Analogy;

/**
 * The numbers that a reader is shown of one vintage's forecasts.
 *
 * @param forecasts by target, horizon and model
 * @param paths the lead model's, by target
 * @param origin the last origin of the targets that are published soonest
 * @param analogies by horizon, the past periods that the lead model leans on at that origin
 */
public record ForecastSummary(
    List<ReportedForecast> forecasts,
    List<PathPoint> paths,
    Period origin,
    SortedMap<Integer, List<Analogy>> analogies)
    implements Serializable {

  /**
   * Summarises every model's forecasts, and a joint forecast.
   *
   * @param shown the series whose paths are wanted
   */
  public static ForecastSummary of(
      VintageFit fit, List<HorizonForecast> forecasts, JointForecast joint, List<Series> shown) {
    Period origin =
        forecasts.stream()
            .map(one -> one.point().origin())
            .reduce(Period::later)
            .orElse(fit.origin());
    SortedMap<Integer, List<Analogy>> analogies = new TreeMap<>();
    forecasts.forEach(
        one ->
            analogies.computeIfAbsent(
                one.horizon(),
                horizon -> fit.at(origin).analogies(fit.lineup().leader(), horizon)));
    return new ForecastSummary(
        forecasts.stream().map(one -> ReportedForecast.of(one, fit)).toList(),
        shown.stream()
            .flatMap(series -> joint.shown(series).stream())
            .flatMap(draws -> PathPoint.of(draws).stream())
            .toList(),
        origin,
        analogies);
  }

  /** The mean of each quantity on the paths. */
  public Map<Quantity, Double> means() {
    return paths.stream().collect(Collectors.toMap(PathPoint::quantity, PathPoint::mean));
  }
}
