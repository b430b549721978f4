package org.fmmde.model.explain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Surprise;
import org.fmmde.model.outlook.AppliedFit;
import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.model.outlook.Simulator;
import org.fmmde.model.outlook.VintageFit;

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
   * The news in a vintage, since paths that were made on an earlier basis.
   *
   * @param sources the series whose releases count
   */
  public static News of(
      VintageFit now, PathBasis earlier, List<Series> targets, List<Series> sources) {
    return now.asOf(earlier.edges(), earlier.weights())
        .map(before -> of(before, now, targets, sources))
        .orElse(NONE);
  }

  private static News of(
      VintageFit before, VintageFit now, List<Series> targets, List<Series> sources) {
    Period end = JointForecast.end(before.origin());
    Map<Series, Period> updated = new LinkedHashMap<>();
    for (InformationSet.Update update : now.known().updatesSince(before.known())) {
      Period last = update.periods().last();
      if (sources.contains(update.series()) && now.last(update.series()).isPresent()) {
        updated.put(update.series(), Period.earlier(last, end.as(last.frequency())));
      }
    }
    Map<Series, Period> followed = Simulator.reach(before, targets, end);
    Map<Series, Period> reach = new LinkedHashMap<>(updated);
    reach.putAll(followed);
    now.known().slower().forEach(reach::remove);
    JointForecast panel =
        Nowcaster.ofLateSeries(before, Simulator.paths(before, before.lineup().leader(), reach));
    Optional<Bridge> bridge = Nowcaster.bridge(before, panel);
    JointForecast unreconciled =
        bridge.map(one -> Nowcaster.withSlower(before, panel, one)).orElse(panel);
    JointForecast then = before.reconcile(unreconciled);

    List<Draws> released =
        updated.entrySet().stream()
            .flatMap(
                one -> then.of(one.getKey()).map(draws -> draws.until(one.getValue())).stream())
            .toList();
    List<Series> movers = released.stream().map(Draws::series).toList();
    Map<Series, Impact> impacts =
        impacts(
            before,
            now,
            asExpected(now.known(), released),
            Stream.concat(
                    targets.stream(),
                    bridge.stream().flatMap(unused -> before.predictors().stream()))
                .distinct()
                .filter(followed::containsKey)
                .flatMap(series -> then.of(series).stream())
                .toList(),
            unreconciled);
    List<Move> moves = new ArrayList<>();
    for (Series target : targets) {
      Optional.ofNullable(impacts.get(target))
          .or(
              () ->
                  then.of(target)
                      .filter(unused -> before.known().slower().contains(target))
                      .map(draws -> Impact.ofPublished(draws, now.known()))
                      .flatMap(
                          known ->
                              bridge
                                  .flatMap(one -> one.fit(before.known().levels(target)))
                                  .map(fit -> known.through(fit, impacts, movers))))
          .filter(impact -> impact.unpublished() > 0)
          .ifPresent(impact -> moves.addAll(impact.moves(movers)));
    }
    return new News(
        released.stream()
            .flatMap(draws -> Known.published(draws, now.known(), PERIODS_LISTED).stream())
            .map(Surprise::of)
            .toList(),
        moves);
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

  /** Series that were forecast from one origin, and now are from another, share an applied fit. */
  private static Map<Series, Impact> impacts(
      VintageFit before,
      VintageFit now,
      InformationSet expected,
      List<Draws> paths,
      JointForecast unreconciled) {
    Map<Span, List<Draws>> byOrigins = new LinkedHashMap<>();
    for (Draws draws : paths) {
      now.last(draws.series())
          .map(last -> new Span(draws.last(), last))
          .ifPresent(
              span -> byOrigins.computeIfAbsent(span, unused -> new ArrayList<>()).add(draws));
    }
    Map<Series, Impact> impacts = new HashMap<>();
    for (List<Draws> group : byOrigins.values()) {
      if (before.known().edges().last().equals(now.known().edges().last())) {
        // With no new value in the panel, the old fit gives the old paths.
        group.forEach(draws -> impacts.put(draws.series(), Impact.ofPublished(draws, now.known())));
        continue;
      }
      AppliedFit applied =
          new AppliedFit(before, now, expected, group.stream().map(Draws::series).toList());
      for (Draws draws : group) {
        Impact known = Impact.ofPublished(draws, now.known());
        (known.unpublished() == 0
                ? Optional.of(known)
                : applied
                    .of(draws.series(), known.unpublished())
                    .map(rest -> known.with(rest, unreconciled.path(draws.series()))))
            .ifPresent(impact -> impacts.put(draws.series(), impact));
      }
    }
    return impacts;
  }
}
