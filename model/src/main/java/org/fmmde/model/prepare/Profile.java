package org.fmmde.model.prepare;

import java.util.BitSet;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;

/**
 * What is estimated of one series before it is forecast. It is made once for a fit, and serves any
 * other values of the series too.
 *
 * @param coordinate its transform and its bounds
 * @param moves the centre and the scale of its moves on that coordinate, without its season
 */
public record Profile(
    Series series, Coordinate coordinate, Habit habit, Seasons seasons, Moments moves) {

  /** That of a panel's one series of levels. */
  static Profile of(Panel one) {
    Series series = one.series(0);
    int year = one.frequency().perYear();
    double[] levels = published(one);
    Habit habit = Habit.of(levels, year);
    Coordinate coordinate = Coordinate.shaped(series, levels, habit, one.span().last());
    Seasons seasons = Seasons.NONE;
    if (habit == Habit.ORDINARY) {
      // Each of the season and the spells hides the other, so they are found in turn.
      seasons = Seasons.of(levels, series.tcode(), one.span().last(), new BitSet());
      BitSet abnormal = Spells.alone(adjust(one, coordinate, seasons), year).rows;
      if (!abnormal.isEmpty()) {
        seasons = Seasons.of(levels, series.tcode(), one.span().last(), abnormal);
      }
    }
    return new Profile(
        series,
        coordinate,
        habit,
        seasons,
        Scale.of(Tcode.DIFFERENCE.apply(adjust(one, coordinate, seasons))));
  }

  /** A value that was interpolated says nothing of a season. */
  private static double[] published(Panel one) {
    double[] levels = one.values(0);
    one.filled(0).stream().forEach(t -> levels[t] = Double.NaN);
    return levels;
  }

  /** Some values of the series, on its coordinate and without its season. */
  double[] adjust(Panel one) {
    return adjust(one, coordinate, seasons);
  }

  /** A gap that was filled is filled again, now between adjusted values. */
  private static double[] adjust(Panel one, Coordinate coordinate, Seasons seasons) {
    double[] x = coordinate.x(seasons.adjust(one.values(0)));
    BitSet filled = one.filled(0);
    for (int t = filled.nextSetBit(1); t > 0; t = filled.nextSetBit(t + 1)) {
      int next = filled.nextClearBit(t);
      x[t] = next < x.length ? x[t - 1] + (x[next] - x[t - 1]) / (next - t + 1) : Double.NaN;
    }
    return x;
  }

  /** An adjusted value on the coordinate with the season of a row put back, as known in another. */
  double restore(double x, int row, int known) {
    double effect = seasons.isFlat() ? 0 : seasons.effect(row, known);
    if (effect == 0 || seasons.multiplies() == coordinate.log()) {
      return x + effect;
    }
    return seasons.multiplies()
        ? x * StrictMath.exp(effect)
        : x + StrictMath.log(Math.max(0.1, 1 + effect / StrictMath.exp(x)));
  }
}
