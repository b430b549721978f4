package org.fmmde.model.outlook;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.forecast.Model;

/** Draws the paths of a panel's series, each from its own last value. */
public final class Simulator {
  private Simulator() {}

  /** The lead model's paths of some series, two years ahead. */
  public static JointForecast paths(VintageFit fit, Collection<Series> series) {
    return paths(fit, fit.lineup().leader(), reach(fit, series, JointForecast.end(fit.origin())));
  }

  /**
   * Some series, each with the period to which its path must go. A slower series is forecast from
   * the paths of all the predictors, so where there is one they are added.
   */
  public static Map<Series, Period> reach(VintageFit fit, Collection<Series> series, Period until) {
    Map<Series, Period> reach = new LinkedHashMap<>();
    series.forEach(one -> reach.put(one, until));
    if (!fit.known().slower().isEmpty()) {
      fit.predictors().forEach(one -> reach.put(one, until));
    }
    fit.known().slower().forEach(reach::remove);
    return reach;
  }

  /** A model's paths of some of the panel's series, each as far as a period. */
  public static JointForecast paths(VintageFit fit, Model model, Map<Series, Period> reach) {
    Map<Series, Draws> paths = new LinkedHashMap<>();
    Map<Series, String> absent = new LinkedHashMap<>();
    reach.forEach(
        (series, until) ->
            fit.last(series)
                .flatMap(last -> fit.draws(model, series, last, until.since(last)))
                .ifPresentOrElse(
                    draws -> paths.put(series, draws), () -> absent.put(series, "no path")));
    return new JointForecast(model.id(), fit.origin(), paths, Map.of(), absent);
  }
}
