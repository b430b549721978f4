package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Habit;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.forecast.Hindcasts;

/**
 * One target's values on its coordinate, with its season and its breaks taken out, and what they
 * show of its recent state. A row is one of those that the panel model reads.
 */
final class Adjusted {
  /** A series is becalmed once its last year's moves are under this share of its usual ones. */
  private static final double BECALMED = 0.2;

  /** Only a move of this many usual ones, as a closure or a disaster makes, tends to be undone. */
  private static final double SUDDEN = 12;

  final Coordinate coordinate;
  final int last;

  /** As published. */
  final double[] raw;

  /** Without the season. */
  final double[] unseasonal;

  /** Without the breaks too. Its last value is that of {@link #unseasonal}. */
  final double[] x;

  /** The periods since the last break; ten years or more where there is none. */
  final int sinceBreak;

  /** 1, or nearer to 0 where the series has lately been far stiller than it used to be. */
  final double calm;

  /** 1 for a series with no season, and 0 once its season adds half to the size of its moves. */
  final double plainness;

  /** How far a shock that is still going on has thrown it, if that was sudden. */
  final double displacement;

  private final Seasons seasons;
  private final IntPredicate shock;
  private final double[] breaks;

  /** The row of the window at which these arrays start. */
  private final int offset;

  /** The last year's periods, or fewer in a short history. */
  private final int lately;

  /**
   * Adjusts some levels.
   *
   * @param broad whether the panel has so many series that its shocks are the economy's. In a small
   *     table, a few series can break at once by chance
   */
  Adjusted(
      Tcode tcode, double[] levels, int year, Seasons seasons, Hindcasts panel, boolean broad) {
    this.seasons = seasons;
    shock = panel::isShock;
    offset = levels.length - panel.rows();
    last = panel.rows() - 1;
    coordinate = Coordinate.of(tcode, Arrays.copyOfRange(levels, offset, levels.length));
    raw = onCoordinate(levels);
    unseasonal = seasons.isFlat() ? raw : onCoordinate(seasons.adjust(levels));
    breaks = Moves.breaks(unseasonal, year);
    Arrays.setAll(breaks, t -> broad && shock.test(t) ? 0 : breaks[t]);
    x = Moves.without(unseasonal, breaks);
    sinceBreak =
        last
            - IntStream.rangeClosed(0, last)
                .filter(t -> breaks[t] != 0)
                .max()
                .orElse(-Habit.YEARS * year);
    double usual = meanMove(0);
    lately = Math.max(1, Math.min(year, Cleaning.observed(x).length / 3));
    double quiet =
        usual > 0 && lately > 1 ? Math.min(1, meanMove(last - lately) / (BECALMED * usual)) : 1;
    calm = Double.isNaN(quiet) ? 1 : quiet * quiet;
    // The panel model already expects a level to go back.
    displacement = tcode.order() > 0 ? displacement(usual) : 0;
    plainness = plainness(year);
  }

  private double[] onCoordinate(double[] levels) {
    return Arrays.stream(levels, offset, levels.length).map(coordinate::x).toArray();
  }

  private double plainness(int year) {
    double seasonal = 0;
    double moves = 0;
    for (int t = Math.max(1, last - Habit.YEARS * year); t <= last && !seasons.isFlat(); t++) {
      double move = Math.abs(x[t] - x[t - 1]);
      seasonal += Double.isNaN(move) ? 0 : Math.abs(raw[t] - raw[t - 1]) - move;
      moves += Double.isNaN(move) ? 0 : move;
    }
    return seasonal > 0 ? Math.max(0, 1 - 2 * seasonal / moves) : 1;
  }

  /** The mean absolute move since a row. That of all rows leaves out the shocks. */
  private double meanMove(int from) {
    double sum = 0;
    int count = 0;
    for (int t = Math.max(1, from + 1); t <= last; t++) {
      double move = Math.abs(x[t] - x[t - 1]);
      if (!Double.isNaN(move) && (from > 0 || !shock.test(t))) {
        sum += move;
        count++;
      }
    }
    return count == 0 ? Double.POSITIVE_INFINITY : sum / count;
  }

  private double displacement(double usual) {
    int before = last;
    boolean sudden = false;
    while (before > 0 && shock.test(before)) {
      sudden |= Math.abs(x[before] - x[before - 1]) > SUDDEN * usual;
      before--;
    }
    return sudden && !Double.isNaN(x[before]) ? x[last] - x[before] : 0;
  }

  /** Whether a row holds a shock or a break, and so says nothing of the series' ordinary moves. */
  boolean isAbrupt(int row) {
    return shock.test(row) || breaks[row] != 0;
  }

  /** A forecast of x, drawn toward the series' late pace as far as the series is becalmed. */
  double calmed(double forecast, int horizon) {
    if (calm == 1) {
      return forecast;
    }
    double moved = coordinate.log() ? x[last] - x[last - lately] : 0;
    double still = x[last] + (Double.isNaN(moved) ? 0 : moved * horizon / lately);
    return still + calm * (forecast - still);
  }

  /** What the season multiplies a move of x by, a horizon after the last row. */
  double factor(int horizon) {
    return seasons.multiplies() && !coordinate.log()
        ? StrictMath.exp(seasons.effect(offset + last + horizon, offset + last))
        : 1;
  }

  /** A forecast of x from a row, with its breaks and its season put back. */
  double restore(double forecast, int row, int horizon) {
    int end = Math.min(last, row + horizon);
    double value = forecast + (unseasonal[end] - x[end]);
    double effect = seasons.isFlat() ? 0 : seasons.effect(offset + row + horizon, offset + row);
    if (effect == 0 || seasons.multiplies() == coordinate.log()) {
      return value + effect;
    }
    return seasons.multiplies()
        ? value * StrictMath.exp(effect)
        : value + StrictMath.log(Math.max(0.1, 1 + effect / StrictMath.exp(value)));
  }
}
