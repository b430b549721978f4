package org.fmmde.model.explain;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Surprise;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.outlook.AppliedFit;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.outlook.FittedOutlook;
import org.fmmde.model.outlook.Members;

/**
 * Splits the move of a forecast between two vintages, in the manner of Bańbura and Modugno (2014).
 *
 * <p>The model is first fitted to the new vintage as far as the old one reached, with the old
 * weights, which shows what the revisions alone do. That fit is then applied to the new values, and
 * to those that it expected in their place, and the difference is split by series. What still
 * differs from the new forecast comes from estimating again, and from nothing else.
 */
public record News(List<Surprise> releases, List<Move> moves) implements Serializable {
  public static final News NONE = new News(List.of(), List.of());

  /** Of a series' new values, this many of the first are listed as releases, and its last. */
  private static final int PERIODS_LISTED = 3;

  /**
   * The news in an outlook, since paths that were made on an earlier basis.
   *
   * @param measures those that are wanted of each target
   * @param sources the series whose releases count
   */
  public static News of(
      FittedOutlook outlook,
      PathBasis earlier,
      Map<Series, List<Measure>> measures,
      List<Series> sources) {
    FitInputs now = outlook.inputs();
    FitInputs before = now.alsoOf(sources).asOf(earlier.edges(), earlier.weights()).orElse(null);
    if (before == null) {
      return NONE;
    }
    Period end = JointForecast.usualEnd(before.origin());
    Map<Series, Period> updated = new LinkedHashMap<>();
    for (InformationSet.Update update : now.known().updatesSince(before.known())) {
      Period last = update.periods().last();
      if (sources.contains(update.series()) && now.last(update.series()).isPresent()) {
        updated.put(update.series(), Period.earlier(last, end.as(last.frequency())));
      }
    }
    Map<Series, Period> followed = before.reach(measures.keySet(), end);
    Map<Series, Period> reach = new LinkedHashMap<>(updated);
    reach.putAll(followed);
    now.known().slower().forEach(reach::remove);
    // No fit reads weekly, daily or quarterly values, so with only those the old fit is the new.
    boolean same =
        before.origin().equals(now.origin())
            && before.known().levels().lastObserved().equals(now.known().levels().lastObserved())
            && earlier.weights().equals(now.chosen().only(now.lineup().lead()));
    Members members = new Members(before, window -> Memory.NONE);
    FittedOutlook old =
        same
            ? outlook.knowing(before.known(), before.identities())
            : FittedOutlook.of(
                members,
                new FittedOutlook.Request(reach, end, List.of(), List.of(), false),
                List.of());
    Baseline baseline = old.points();
    JointForecast then = baseline.joint();
    List<Draws> released =
        updated.entrySet().stream()
            .flatMap(
                one -> then.of(one.getKey()).map(draws -> draws.until(one.getValue())).stream())
            .toList();
    List<Series> movers = released.stream().map(Draws::series).toList();

    Map<Series, Impact> impacts = new LinkedHashMap<>();
    Stream.concat(
            measures.keySet().stream(),
            baseline.bridges().isEmpty() ? Stream.empty() : before.predictors().stream())
        .filter(series -> followed.containsKey(series) && now.last(series).isPresent())
        .forEach(
            series ->
                then.shown(series)
                    .ifPresent(
                        draws -> impacts.put(series, Impact.ofPublished(draws, now.known()))));
    if (!same) {
      follow(
          impacts,
          new AppliedFit(members, old, now, asExpected(now.known(), released)),
          old.joint(then.model()));
    }
    Map<Series, Impact> all = new HashMap<>(impacts);
    baseline
        .bridges()
        .forEach(
            (series, bridge) ->
                all.put(
                    series,
                    Impact.ofPublished(then.path(series), now.known())
                        .through(bridge, impacts, movers)));
    return new News(
        released.stream().flatMap(draws -> surprises(draws, now.known())).toList(),
        List.copyOf(measures.entrySet()).parallelStream()
            .flatMap(
                one ->
                    Stream.ofNullable(all.get(one.getKey()))
                        .filter(impact -> impact.unpublished() > 0)
                        .flatMap(impact -> impact.moves(movers, one.getValue()).stream()))
            .toList());
  }

  private static Stream<Surprise> surprises(Draws draws, InformationSet known) {
    return draws.span().periods().stream()
        .filter(period -> draws.step(period) < PERIODS_LISTED || period.equals(draws.span().last()))
        .filter(
            period ->
                Double.isFinite(draws.coordinate().x(known.published(draws.series(), period))))
        .map(period -> Surprise.of(draws, period, known.published(draws.series(), period)));
  }

  /** What would be known had each of the panel's new values been as some paths forecast it. */
  private static InformationSet asExpected(InformationSet now, List<Draws> released) {
    Map<Series, Map<Period, Double>> cells = new HashMap<>();
    for (Draws draws : released) {
      Levels forecast = draws.forecast();
      cells.put(
          draws.series(),
          draws.span().periods().stream()
              .filter(period -> !Double.isNaN(now.levels(draws.series()).value(0, period)))
              .collect(Collectors.toMap(period -> period, period -> forecast.at(period)[0])));
    }
    return now.supposing(cells);
  }

  /** Carries each impact on beyond its published steps, and drops one that the old fit cannot. */
  private static void follow(
      Map<Series, Impact> impacts, AppliedFit applied, JointForecast unreconciled) {
    Map<Series, Integer> steps = new LinkedHashMap<>();
    impacts.forEach((series, impact) -> steps.put(series, impact.unpublished()));
    steps.values().removeIf(count -> count == 0);
    Map<Series, AppliedFit.Response> responses = applied.of(steps);
    for (Series series : steps.keySet()) {
      AppliedFit.Response rest = responses.get(series);
      impacts.computeIfPresent(
          series,
          (unused, known) -> rest == null ? null : known.with(rest, unreconciled.path(series)));
    }
  }
}
