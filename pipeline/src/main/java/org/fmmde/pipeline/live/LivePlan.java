package org.fmmde.pipeline.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.pipeline.vintage.VintageNames;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.MakeOutlook;

/**
 * What one vintage needs computed.
 *
 * @param recorded forecasts from earlier origins that the track record already has
 * @param missing for each target, the origins and candidates that must be computed from this
 *     vintage
 */
record LivePlan(
    Period vintage,
    Scope scope,
    Windows windows,
    MakeOutlook.Recipe recipe,
    List<CandidateForecasts> recorded,
    Map<String, Map<Period, Set<Integer>>> missing) {

  /** Looks up a target's recorded forecasts at an origin. */
  interface Archive {
    List<CandidateForecasts> find(Series target, Period origin);
  }

  /** The plan that computes everything. */
  static LivePlan of(Dataset data, LiveMethod live, Console console) {
    MethodSettings method = live.method();
    Scope scope = Scope.of(ScopeOptions.of(method.settings()), data, console);
    Windows windows = method.windows();
    scope.warnOfWideWindows(windows.length(), method.lineup(), console);
    Span possible = scope.origins(windows);
    Panel panel = scope.transformed();
    List<MakeOutlook.Target> targets = new ArrayList<>();

    Map<String, Map<Period, Set<Integer>>> missing = new LinkedHashMap<>();
    Set<Integer> all =
        IntStream.range(0, method.lineup().candidates().size()).boxed().collect(Collectors.toSet());
    for (String name : scope.targets()) {
      Panel target = panel.select(List.of(name));
      Predicate<Period> complete =
          origin ->
              possible.contains(origin)
                  && Arrays.stream(target.slice(windows.at(origin, scope.sample())).values(0))
                      .allMatch(Double::isFinite);
      Optional<Period> last =
          target
              .lastObserved(0)
              .filter(origin -> possible.last().since(origin) <= panel.frequency().perYear());
      if (last.filter(complete).isEmpty()) {
        console.warn(
            name
                + " is not forecast: "
                + (last.isEmpty()
                    ? "it has no value in the last year"
                    : "its window has missing values that cleaning does not fill"));
        continue;
      }
      Span origins =
          new Span(Period.later(possible.first(), last.get().plus(-live.history())), last.get());
      targets.add(new MakeOutlook.Target(Outcomes.of(target, 0), origins));
      double[] window = target.slice(windows.at(last.get(), scope.sample())).values(0);
      if (method.cleaning().outliers(window).get(window.length - 1)) {
        console.warn(
            name
                + "'s latest value is an outlier. Its forecasts and intervals assume a return to ordinary times, and are too sure");
      }
      missing.put(
          name,
          origins.periods().stream()
              .filter(complete)
              .collect(Collectors.toMap(origin -> origin, origin -> all)));
    }
    if (targets.isEmpty()) {
      throw new InputException(
          data.source() + ": none of the targets can be forecast. Choose others with --targets");
    }
    scope.warnOfShortfalls(
        method.lineup(),
        scope.frame(windows, List.copyOf(missing.keySet())),
        possible.last(),
        console);
    return new LivePlan(
        VintageNames.dateOf(data),
        scope,
        windows,
        new MakeOutlook.Recipe(
            targets,
            method.selection(possible),
            method.cleaning(),
            scope.observations(),
            scope.frame(windows, List.copyOf(missing.keySet()))),
        List.of(),
        missing);
  }

  /** This plan, less what an archive holds. A target's last origin is always computed. */
  LivePlan reusing(Archive archive) {
    List<CandidateForecasts> found = new ArrayList<>();
    Map<String, Map<Period, Set<Integer>>> left = new LinkedHashMap<>();
    for (MakeOutlook.Target target : recipe.targets()) {
      Series series = target.outcomes().series();
      Map<Period, Set<Integer>> lacking = new TreeMap<>();
      missing
          .getOrDefault(series.name(), Map.of())
          .forEach((origin, places) -> lacking.put(origin, new TreeSet<>(places)));
      target.origins().periods().stream()
          .filter(target.origins().last()::isAfter)
          .flatMap(origin -> archive.find(series, origin).stream())
          .forEach(
              forecasts -> {
                found.add(forecasts);
                lacking
                    .getOrDefault(forecasts.origin(), new TreeSet<>())
                    .remove(forecasts.candidates()[0]);
              });
      left.put(series.name(), lacking);
    }
    return new LivePlan(vintage, scope, windows, recipe, found, left);
  }

  List<String> targets() {
    return List.copyOf(missing.keySet());
  }

  Fanout fanout() {
    SortedMap<Period, List<Integer>> wanted = new TreeMap<>();
    for (Map<Period, Set<Integer>> target : missing.values()) {
      target.forEach(
          (origin, places) ->
              wanted.merge(
                  origin,
                  places.stream().sorted().toList(),
                  (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().sorted().toList()));
    }
    wanted.values().removeIf(List::isEmpty);
    return new Fanout(recipe.selection().lineup(), recipe.frame(), wanted);
  }
}
