package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.distribution.QuarterlyAutoregression;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.ReportedForecast.Subject;

/**
 * The numbers that a reader is shown of one vintage's forecasts.
 *
 * @param forecasts by target, horizon and model
 * @param paths the lead model's, by target
 * @param origin the last origin of the targets that are published soonest
 * @param gaps each forecast that a model could not make
 * @param analogies by horizon, the past periods that the lead model leans on at that origin
 */
public record ForecastSummary(
    List<ReportedForecast> forecasts,
    List<PathPoint> paths,
    Period origin,
    List<ForecastSummary.Gap> gaps,
    SortedMap<Integer, List<Analogy>> analogies)
    implements Serializable {
  /** A target that a model has no forecast of, at some horizon or all. */
  public record Gap(ModelId model, Series target, String reason) implements Serializable {}

  /**
   * Summarises every model's forecasts, each as a view of its joint forecast where it has one.
   *
   * @param shown the series whose paths are wanted
   */
  public static ForecastSummary of(
      VintageFit fit,
      List<HorizonForecast> forecasts,
      List<JointForecast> joints,
      List<Series> shown,
      List<Gap> gaps) {
    Function<ModelId, Optional<JointForecast>> joint =
        model -> joints.stream().filter(one -> one.model().equals(model)).findFirst();
    Period origin =
        forecasts.stream()
            .map(one -> one.point().origin())
            .reduce(Period::later)
            .orElse(fit.origin());
    SortedMap<Integer, List<Analogy>> analogies = new TreeMap<>();
    forecasts.forEach(
        one -> analogies.computeIfAbsent(one.horizon(), horizon -> fit.analogies(origin, horizon)));
    Stream<ReportedForecast> ofPanel = report(fit, forecasts, joint);
    Function<Series, Stream<Draws>> ofLead =
        series -> joint.apply(fit.lineup().lead()).flatMap(all -> all.shown(series)).stream();
    Stream<ReportedForecast> slower =
        fit.known().slower().stream().flatMap(ofLead).flatMap(draws -> ofSlower(fit, draws));
    return new ForecastSummary(
        Stream.concat(ofPanel, slower).toList(),
        shown.stream().flatMap(ofLead).flatMap(draws -> PathPoint.of(draws).stream()).toList(),
        origin,
        gaps,
        analogies);
  }

  /**
   * The drivers of all targets come at once, and grow with the square of the panel's width. So they
   * are made for one origin and horizon at a time. They are also the last that is asked of a fit.
   */
  private static Stream<ReportedForecast> report(
      VintageFit fit,
      List<HorizonForecast> forecasts,
      Function<ModelId, Optional<JointForecast>> joint) {
    Map<Series, Set<Caution>> ofHistory = new HashMap<>();
    IdentityHashMap<HorizonForecast, ReportedForecast> reported = new IdentityHashMap<>();
    Map<Period, Map<Integer, List<HorizonForecast>>> byOrigin =
        forecasts.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.point().origin(), Collectors.groupingBy(HorizonForecast::horizon)));
    byOrigin.forEach(
        (origin, byHorizon) -> {
          for (List<HorizonForecast> some : byHorizon.values()) {
            for (HorizonForecast one : some) {
              Set<Caution> cautions =
                  ofHistory.computeIfAbsent(
                      one.target(), series -> cautions(fit.known(), series, origin));
              reported.put(one, ReportedForecast.of(one, fit, joint.apply(one.model()), cautions));
            }
            fit.at(origin).forgetDrivers();
          }
          fit.release(origin);
        });
    return forecasts.stream().map(reported::get);
  }

  /** A quarterly series' next year, by the benchmark and by the lead model. */
  private static Stream<ReportedForecast> ofSlower(VintageFit fit, Draws lead) {
    Map<ModelId, Draws> models = new LinkedHashMap<>();
    int steps = lead.last().frequency().perYear();
    QuarterlyAutoregression.of(fit.known().levels(lead.series()), steps, fit.seed())
        .ifPresent(draws -> models.put(fit.lineup().benchmark(), draws));
    models.put(fit.lineup().lead(), lead);
    return IntStream.rangeClosed(1, steps)
        .boxed()
        .flatMap(
            h ->
                models.entrySet().stream()
                    .map(one -> ReportedForecast.ofSlower(one.getKey(), one.getValue(), h)));
  }

  /** Of transformed values, all that can be told is whether the last is an outlier. */
  private static Set<Caution> cautions(InformationSet known, Series series, Period origin) {
    double[] values = known.history(series, origin);
    if (known.hasLevels()) {
      return Caution.ofHistory(series, values, origin.frequency().perYear());
    }
    return Cleaning.FULL.outliers(values).get(values.length - 1)
        ? Set.of(Caution.EXTREME)
        : Set.of();
  }

  /** Each target's cautions, at any horizon of one model. */
  public Map<String, Set<Caution>> cautions(ModelId model) {
    Map<String, Set<Caution>> all = new LinkedHashMap<>();
    forecasts.stream()
        .filter(one -> one.source().model().equals(model))
        .forEach(
            one ->
                all.computeIfAbsent(one.subject().target(), unused -> EnumSet.noneOf(Caution.class))
                    .addAll(one.cautions()));
    return all;
  }

  /** What some forecasts lack, of every model's for some targets and horizons. */
  public static List<Gap> gaps(
      VintageFit fit,
      List<HorizonForecast> forecasts,
      Map<Series, Period> origins,
      List<Integer> horizons) {
    Set<Subject> made = forecasts.stream().map(Subject::of).collect(Collectors.toSet());
    List<Gap> gaps = new ArrayList<>();
    for (Model model : fit.lineup().models()) {
      origins.forEach(
          (target, origin) ->
              horizons.stream()
                  .filter(h -> !made.contains(new Subject(target.name(), h, model.id())))
                  .findFirst()
                  .map(h -> new Gap(model.id(), target, fit.at(origin).whyAbsent(model, target, h)))
                  .ifPresent(gaps::add));
    }
    return gaps;
  }

  /** The mean of each quantity on the paths. */
  public Map<Quantity, Double> means() {
    return paths.stream().collect(Collectors.toMap(PathPoint::quantity, PathPoint::mean));
  }
}
