package org.fmmde.model.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;

/** How a series moves, as its own last ten years show. */
public enum Habit {
  /** It moves in most periods. */
  ORDINARY,

  /** It has never moved. */
  CONSTANT,

  /** It stays put and then jumps, as a policy rate, a peg or a tax does. */
  STEPS,

  /** It is often 0 and never negative, as a count of rare events is. */
  INTERMITTENT;

  /** The share of periods without a move that makes steps. A rounded rate has fewer. */
  private static final double STILL = 2 / 3.0;

  private static final double ZEROS = 0.15;

  /** That of some levels, of which some may be missing. */
  public static Habit of(double[] levels, int year) {
    double[] seen = Cleaning.observed(levels);
    if (stillShare(seen, seen.length) == 1) {
      return CONSTANT;
    }
    if (isIntermittent(seen, Math.max(0, seen.length - Lookback.MEDIUM * year))) {
      return Seasons.show(levels, year) ? ORDINARY : INTERMITTENT;
    }
    if (isQuarterly(seen, year)) {
      return ORDINARY;
    }
    return stillShare(seen, Lookback.MEDIUM * year) >= STILL
            || stillShare(seen, Math.max(6, year * 2 / 3)) == 1
        ? STEPS
        : ORDINARY;
  }

  /** A quarterly series that is repeated in each of its months stands still by its nature. */
  private static boolean isQuarterly(double[] seen, int year) {
    int quarter = year / 4;
    int[] places =
        IntStream.range(Math.max(1, seen.length - Lookback.SHORT * year), seen.length)
            .filter(t -> seen[t] != seen[t - 1])
            .map(t -> t % Math.max(1, quarter))
            .toArray();
    return quarter > 1 && places.length >= 10 && Arrays.stream(places).distinct().count() == 1;
  }

  private static double stillShare(double[] seen, int periods) {
    int from = Math.max(1, seen.length - periods);
    int still = 0;
    for (int t = from; t < seen.length; t++) {
      still += seen[t] == seen[t - 1] ? 1 : 0;
    }
    return seen.length < 2 ? 1 : (double) still / (seen.length - from);
  }

  /**
   * A rate that rests at 0 for years is not: it seldom comes back there, and holds other values.
   */
  private static boolean isIntermittent(double[] seen, int from) {
    int zeros = 0;
    int returns = 0;
    for (int t = from; t < seen.length; t++) {
      if (seen[t] < 0) {
        return false;
      }
      zeros += seen[t] == 0 ? 1 : 0;
      returns += t > from && seen[t] == 0 && seen[t - 1] > 0 ? 1 : 0;
    }
    int others = seen.length - from - zeros;
    return zeros >= ZEROS * (seen.length - from)
        && others > 0
        && returns >= Math.min(2, others - 1)
        && 8 * returns >= others;
  }
}
