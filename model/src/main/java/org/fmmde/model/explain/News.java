package org.fmmde.model.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.outlook.Projection;

/**
 * Splits the move of a forecast between two vintages, in the manner of Bańbura and Modugno (2014).
 *
 * <p>The model is first fitted to the new vintage as far as the old one reached, which shows what
 * the revisions alone do. Those paths are then conditioned on the newly released values, each of
 * which adds its surprise times a slope. What still differs from the new forecast comes from
 * fitting the model again with the new rows.
 */
public final class News {
  /**
   * Where the vintages lie far apart, this many new periods of each series are read, and its
   * latest.
   */
  private static final int PERIODS_READ = 3;

  private final Projection before;
  private final List<Known> releases = new ArrayList<>();
  private final Optional<Conditioning> conditioning;

  /**
   * One forecast's move.
   *
   * @param revised what it would be from the revised values alone
   * @param releases what each series' new values add to that
   */
  public record Move(
      Measure measure, Period period, double revised, Map<Series, Double> releases) {}

  /**
   * Finds what is new in a vintage.
   *
   * @param before the same vintage's values, as far as the earlier one reached
   * @param series those whose releases count
   */
  public News(Projection before, Projection now, List<Series> series) {
    this.before = before;
    for (Series one : series) {
      Optional<Period> last =
          now.last(one).map(period -> Period.earlier(period, before.end().as(period.frequency())));
      if (last.isPresent() && before.last(one).filter(last.get()::isAfter).isPresent()) {
        before
            .paths(one, last.get())
            .ifPresent(draws -> releases.addAll(now.news(draws, PERIODS_READ)));
      }
    }
    conditioning =
        releases.isEmpty()
            ? Optional.empty()
            : Optional.of(new Conditioning(before.origin(), releases));
  }

  /** The new values, each beside its forecast. */
  public List<Known> releases() {
    return List.copyOf(releases);
  }

  /**
   * The moves of a target's forecasts, for the periods from one on that the earlier paths reach.
   */
  public List<Move> of(Series target, Period first) {
    Optional<Draws> earlier = before.paths(target);
    if (earlier.isEmpty()
        || first.frequency() != earlier.get().last().frequency()
        || first.isAfter(earlier.get().span().last())) {
      return List.of();
    }
    Draws draws = earlier.get();
    Levels revised = draws.forecast();
    Map<Series, double[]> shifts = shifts(draws);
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
        moves.add(new Move(measure, period, measure.of(revised, period)[0], parts));
      }
    }
    return moves;
  }

  /** What each series' releases move a path by, on its coordinate. */
  private Map<Series, double[]> shifts(Draws draws) {
    Map<Series, double[]> bySource = new LinkedHashMap<>();
    double[][] shifts =
        conditioning.map(known -> known.apply(draws).shifts()).orElse(new double[0][]);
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
