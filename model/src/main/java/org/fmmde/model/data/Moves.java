package org.fmmde.model.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/** How far a series has moved. */
public final class Moves {
  private Moves() {}

  /** A break is this many times the size that nine moves in ten stay within. */
  private static final double BREAK = 6;

  /**
   * The breaks in some values: by row, a lone move that dwarfs the others and is no season's, and
   * otherwise 0. A spike is two of them.
   */
  public static double[] breaks(double[] x, int year) {
    double[] moves = new double[x.length];
    for (int t = 0; t < x.length; t++) {
      moves[t] = t == 0 ? Double.NaN : x[t] - x[t - 1];
    }
    double[] sizes = Arrays.stream(moves).map(Math::abs).filter(size -> size > 0).toArray();
    double[] breaks = new double[x.length];
    if (sizes.length < 6) {
      return breaks;
    }
    double limit =
        BREAK * new OrderStatistics(sizes).at(Math.min(sizes.length - 3, sizes.length * 9 / 10));
    for (int t = 1; t < x.length; t++) {
      int row = t;
      if (Math.abs(moves[t]) > limit
          && IntStream.of(t - 1, t + 1, t - year, t + year)
              .noneMatch(s -> s > 0 && s < x.length && moves[s] / moves[row] > 1 / 3.0)) {
        breaks[t] = moves[t];
      }
    }
    return breaks;
  }

  /** The changes over some periods, where both ends are known. */
  public static double[] over(double[] x, int periods) {
    return Cleaning.observed(
        Dense.vector(Math.max(0, x.length - periods), t -> x[t + periods] - x[t]));
  }

  /** Some values as if there had been no breaks. The last stays as it is. */
  public static double[] without(double[] x, double[] breaks) {
    double[] joined = new double[x.length];
    double later = 0;
    for (int t = x.length - 1; t >= 0; t--) {
      joined[t] = x[t] + later;
      later += breaks[t];
    }
    return joined;
  }

  /**
   * The furthest that some values have moved within a number of periods. Where they are too few to
   * show that, their pace is carried on.
   */
  public static double furthest(double[] x, int periods) {
    double furthest = 0;
    double step = 0;
    int first = x.length;
    double previous = Double.NaN;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(x[t])) {
        first = Math.min(first, t);
        double move = Math.abs(x[t] - x[Math.max(first, t - periods)]);
        furthest = move > furthest ? move : furthest;
        step = Math.abs(x[t] - previous) > step ? Math.abs(x[t] - previous) : step;
        previous = x[t];
      }
    }
    return Math.max(step, furthest) * Math.max(1, periods / Math.max(1.0, x.length - 1 - first));
  }
}
