package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fmmde.model.conditioning.RaggedEdge;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Guard;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelFailure;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.models.bvar.FittedVar;

/**
 * Draws the paths of a panel's series, each from its own last value, and brings the late ones up to
 * date.
 */
final class Simulator {
  private final Members members;
  private final MemberErrors errors;
  private final FitInputs inputs;
  private final Period end;
  private final RaggedEdge edge;
  private FittedVar var = FittedVar.NONE;

  /**
   * Fits all that some models need, with their members side by side.
   *
   * @param reaches by model, the period to which each series' path must go
   * @param end the last period that the outlook shows
   */
  Simulator(Members members, Map<ModelId, Map<Series, Period>> reaches, Period end) {
    this.members = members;
    this.end = end;
    inputs = members.inputs();
    errors = new MemberErrors(members);
    Map<Integer, Map<Series, Integer>> forecasts = new TreeMap<>();
    Map<Integer, Map<Series, Integer>> draws = new TreeMap<>();
    reaches.forEach(
        (id, reach) -> {
          Model model = inputs.lineup().model(id);
          steps(reach)
              .forEach(
                  (series, steps) -> {
                    need(draws, errors.supplier(model), series, steps);
                    Arrays.stream(members.places(model))
                        .forEach(place -> need(forecasts, place, series, steps));
                  });
        });
    int longest =
        forecasts.values().stream().flatMap(steps -> steps.values().stream()).reduce(0, Math::max);
    Map<Object, List<Runnable>> byFamily = new LinkedHashMap<>();
    // The candidates of a family share the work of each horizon.
    IntStream.rangeClosed(1, longest)
        .forEach(
            horizon ->
                forecasts.forEach(
                    (place, steps) ->
                        tasks(byFamily, place).add(() -> prepareForecasts(place, steps, horizon))));
    draws.forEach(
        (place, bySeries) ->
            bySeries.forEach(
                (series, steps) ->
                    tasks(byFamily, place).add(() -> prepareErrors(place, series, steps))));
    reaches.values().stream()
        .flatMap(reach -> reach.values().stream())
        .reduce(Period::later)
        .ifPresent(
            furthest ->
                tasks(byFamily, members.place(Bvar.ID))
                    .add(() -> keepVar(Period.later(end, furthest))));
    List.copyOf(byFamily.values()).parallelStream().forEach(tasks -> tasks.forEach(Runnable::run));
    edge =
        new RaggedEdge(
            var.covariances(), origin -> members.var().orElseThrow().surprisesSince(origin));
  }

  /** Notes how many steps of a series the candidate at a place must give. */
  private static void need(
      Map<Integer, Map<Series, Integer>> needs, int place, Series series, int steps) {
    needs.computeIfAbsent(place, unused -> new LinkedHashMap<>()).merge(series, steps, Math::max);
  }

  private List<Runnable> tasks(Map<Object, List<Runnable>> byFamily, int place) {
    return byFamily.computeIfAbsent(
        members.candidate(place).model().needs(), unused -> new ArrayList<>());
  }

  private Map<Series, Integer> steps(Map<Series, Period> reach) {
    Map<Series, Integer> steps = new LinkedHashMap<>();
    reach.forEach(
        (series, until) ->
            inputs.last(series).ifPresent(last -> steps.put(series, until.since(last))));
    return steps;
  }

  private void prepareForecasts(int place, Map<Series, Integer> steps, int horizon) {
    steps.forEach(
        (series, count) -> {
          if (horizon <= count) {
            Cohort cohort = members.cohort(series);
            cohort.member(place).value(cohort.column(series), horizon);
          }
        });
  }

  private void prepareErrors(int place, Series series, int steps) {
    try {
      errors.prepare(place, series, steps);
    } catch (ModelFailure reportedWithThePath) {
      // The same failure comes again when the path is made, and then costs only this series.
    }
  }

  private void keepVar(Period furthest) {
    Period earliest =
        inputs.known().levels().series().stream()
            .flatMap(series -> inputs.last(series).stream())
            .reduce(inputs.origin(), Period::earlier);
    var = members.var().map(fit -> fit.keep(furthest.since(earliest))).orElse(FittedVar.NONE);
  }

  FittedVar var() {
    return var;
  }

  MemberErrors errors() {
    return errors;
  }

  /** A model's paths of some of the panel's series, each as far as a period. */
  JointForecast paths(Model model, Map<Series, Period> reach) {
    Map<Series, Draws> paths = new LinkedHashMap<>();
    Map<Series, Shifts> nowcasts = new LinkedHashMap<>();
    Set<Series> replaced = new HashSet<>();
    Map<Series, String> absent = new LinkedHashMap<>();
    Map<Series, Integer> steps = steps(reach);
    for (Series series : reach.keySet()) {
      int count = steps.getOrDefault(series, 0);
      double[] forecasts = Dense.vector(count, step -> members.forecast(model, series, step + 1));
      if (count == 0 || !Arrays.stream(forecasts).allMatch(Double::isFinite)) {
        absent.put(series, members.whyAbsent(model, series, count));
        continue;
      }
      try {
        paths.put(series, Units.around(errors.of(model, series, count), forecasts));
      } catch (ModelFailure e) {
        absent.put(series, String.valueOf(e.getMessage()));
      }
    }
    paths.replaceAll(
        (series, draws) -> {
          // How far the paths are asked for must not change their first years.
          if (model.isGuarded()
              && !Guard.isPlausible(draws.until(JointForecast.usualEnd(inputs.origin())))) {
            replaced.add(series);
          }
          Draws guarded = replaced.contains(series) ? Guard.simple(draws, inputs.seed()) : draws;
          Optional<Revised> nowcast =
              edge.revise(guarded, members.pathOfVar(members.cohort(series), guarded));
          nowcast.ifPresent(one -> nowcasts.put(series, one.shifts()));
          return nowcast.map(Revised::draws).orElse(guarded);
        });
    return new JointForecast(model.id(), inputs.origin(), end, paths, nowcasts, replaced, absent);
  }
}
