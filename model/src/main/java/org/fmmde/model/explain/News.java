package org.fmmde.model.explain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.distribution.Surprise;
import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.model.outlook.Simulator;
import org.fmmde.model.outlook.VintageFit;

/**
 * Splits the move of a forecast between two vintages, in the manner of Bańbura and Modugno (2014).
 *
 * <p>The model is first fitted to the new vintage as far as the old one reached, which shows what
 * the revisions alone do. Those paths are then conditioned on the newly released values, each of
 * which adds its surprise times a slope. What still differs from the new forecast comes from
 * fitting the model again with the new rows.
 */
public record News(List<Surprise> releases, List<Move> moves) implements Serializable {
  public static final News NONE = new News(List.of(), List.of());
  private static final int PERIODS_READ = 3;

  public static News of(
      VintageFit now, PathBasis earlier, List<Series> targets, List<Series> sources) {
    return now.asOf(earlier.edges()).map(before -> of(before, now, targets, sources)).orElse(NONE);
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
    Map<Series, Period> reach = new LinkedHashMap<>(updated);
    reach.putAll(Simulator.reach(before, targets, end));
    now.known().slower().forEach(reach::remove);
    JointForecast then =
        Nowcaster.of(before, Simulator.paths(before, before.lineup().leader(), reach)).reconciled();
    List<Known> releases = new ArrayList<>();
    updated.forEach(
        (series, last) ->
            then.of(series)
                .ifPresent(
                    draws ->
                        releases.addAll(
                            Known.published(draws.until(last), now.known(), PERIODS_READ))));
    Optional<Conditioning> conditioning =
        releases.isEmpty()
            ? Optional.empty()
            : Optional.of(new Conditioning(before.origin(), releases));
    List<Move> moves = new ArrayList<>();
    for (Series target : targets) {
      Optional<Period> first = now.last(target).map(last -> last.plus(1));
      then.of(target)
          .filter(draws -> first.isPresent() && !first.get().isAfter(draws.span().last()))
          .ifPresent(
              draws ->
                  moves.addAll(moves(draws, first.get(), shifts(draws, conditioning, releases))));
    }
    return new News(releases.stream().map(Surprise::of).toList(), moves);
  }

  private static List<Move> moves(Draws draws, Period first, Map<Series, double[]> shifts) {
    Levels revised = draws.forecast();
    Levels either = eitherSide(draws, List.copyOf(shifts.values()));
    List<Move> moves = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      for (Period period : measure.periods(new Span(first, draws.span().last()))) {
        double[] values = measure.of(either, period);
        Map<Series, Double> parts = new LinkedHashMap<>();
        shifts
            .keySet()
            .forEach(
                source ->
                    parts.put(source, values[2 * parts.size() + 1] - values[2 * parts.size()]));
        moves.add(
            Move.of(
                new Quantity(draws.series().name(), measure, period),
                measure.of(revised, period)[0],
                parts));
      }
    }
    return moves;
  }

  /** What each series' releases move a path by, on its coordinate. */
  private static Map<Series, double[]> shifts(
      Draws draws, Optional<Conditioning> conditioning, List<Known> releases) {
    Map<Series, double[]> bySource = new LinkedHashMap<>();
    double[][] shifts =
        conditioning.map(known -> known.apply(draws).slopes().byStep()).orElse(new double[0][]);
    for (int k = 0; k < releases.size(); k++) {
      double[] path =
          bySource.computeIfAbsent(
              releases.get(k).draws().series(), unused -> new double[shifts.length]);
      for (int step = 0; step < path.length; step++) {
        path[step] += shifts[step][k];
      }
    }
    return bySource;
  }

  /**
   * Two paths for each shift: without it and with it, while all the others are half applied. A
   * measure is not linear in the shifts, but its differences between these add up to its whole
   * move, but for terms of the third order.
   */
  private static Levels eitherSide(Draws draws, List<double[]> shifts) {
    double[][] levels = new double[draws.point().length][2 * shifts.size()];
    for (int step = 0; step < levels.length; step++) {
      double middle = draws.point()[step];
      for (double[] shift : shifts) {
        middle += shift[step] / 2;
      }
      for (int path = 0; path < levels[step].length; path++) {
        double x = middle + (path % 2 - 0.5) * shifts.get(path / 2)[step];
        levels[step][path] = draws.coordinate().level(x, x);
      }
    }
    return new Levels(draws.last(), draws.history(), levels);
  }
}
