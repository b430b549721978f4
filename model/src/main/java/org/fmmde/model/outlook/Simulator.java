package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Guard;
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
   * The paths of every model that some forecasts by horizon must agree with: the lead's, and those
   * of each model that has errors of its own. There are none where the data has no levels.
   *
   * @param shown the series whose whole paths are wanted of the lead
   */
  public static List<JointForecast> paths(
      VintageFit fit, Collection<Series> shown, List<HorizonForecast> forecasts) {
    List<JointForecast> all = new ArrayList<>();
    for (Model model : fit.lineup().models()) {
      boolean leads = model.id().equals(fit.lineup().lead()) && !shown.isEmpty();
      if (fit.known().hasLevels() && (leads || model.hasHindcasts())) {
        Map<Series, Period> reach =
            leads ? reach(fit, shown, JointForecast.end(fit.origin())) : new LinkedHashMap<>();
        forecasts.stream()
            .filter(one -> one.model().equals(model.id()))
            .forEach(one -> reach.merge(one.target(), one.period(), Period::later));
        all.add(paths(fit, model, linked(fit, reach)));
      }
    }
    return all;
  }

  /**
   * Some series, each with the period to which its path must go. A slower series is forecast from
   * the paths of all the predictors, so where there is one they are added.
   */
  public static Map<Series, Period> reach(VintageFit fit, Collection<Series> series, Period until) {
    Map<Series, Period> reach = new LinkedHashMap<>();
    fit.identities().linked(series).forEach(one -> reach.put(one, until));
    if (!fit.known().slower().isEmpty()) {
      fit.predictors().forEach(one -> reach.put(one, until));
    }
    fit.known().slower().forEach(reach::remove);
    fit.identities().defined().forEach(reach::remove);
    return linked(fit, reach);
  }

  /** Series that an identity ties together must all go as far as any of them does. */
  private static Map<Series, Period> linked(VintageFit fit, Map<Series, Period> reach) {
    Map<Series, Period> all = new LinkedHashMap<>(reach);
    reach.forEach(
        (series, until) ->
            fit.identities()
                .linked(List.of(series))
                .forEach(one -> all.merge(one, until, Period::later)));
    return all;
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
                    draws -> paths.put(series, draws),
                    () -> absent.put(series, whyAbsent(fit, model, series, until))));
    Set<Series> replaced =
        paths.keySet().stream()
            .filter(
                series ->
                    model.isGuarded()
                        && !Guard.isPlausible(Objects.requireNonNull(paths.get(series))))
            .collect(Collectors.toSet());
    paths.replaceAll(
        (series, draws) -> replaced.contains(series) ? Guard.simple(draws, fit.seed()) : draws);
    return new JointForecast(model.id(), fit.origin(), paths, Map.of(), replaced, absent);
  }

  private static String whyAbsent(VintageFit fit, Model model, Series series, Period until) {
    return fit.last(series)
        .map(last -> fit.at(last).whyAbsent(model, series, until.since(last)))
        .orElse("it has no value in the last year");
  }
}
