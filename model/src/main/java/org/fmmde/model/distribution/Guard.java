package org.fmmde.model.distribution;

import java.util.Arrays;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * The last net under a forecast: it judges some draws by their series' own history, and has simple
 * ones to put in their place.
 */
public final class Guard {
  /** A point may lie this many times as far away as the series has ever moved in as long. */
  private static final double POINT = 3;

  /** The same for the ends of its 90% interval. */
  private static final double INTERVAL = 12;

  private Guard() {}

  /** Whether a series could be at a level, a horizon after the last of its levels. */
  public static boolean isPlausible(Series series, double[] levels, int horizon, double level) {
    Coordinate coordinate = Coordinate.of(series, levels);
    double[] x = coordinate.x(levels);
    return isNear(coordinate.x(level), x, POINT * Moves.furthest(x, horizon));
  }

  private static boolean isNear(double value, double[] x, double distance) {
    double last = x[x.length - 1];
    return Math.abs(value - last) <= distance + 1e-9 * Math.abs(last);
  }

  /** Whether each step's point and the ends of its 90% interval are within reach. */
  public static boolean isPlausible(Draws draws) {
    double[] x = draws.coordinate().x(draws.history());
    for (int step = 0; step < draws.point().length; step++) {
      double furthest = Moves.furthest(x, step + 1);
      double point = draws.point()[step];
      double[] ends = Quantiles.of(draws.errors()[step], 5, 95);
      boolean plausible =
          isNear(point, x, POINT * furthest)
              && isNear(point + ends[0], x, INTERVAL * furthest)
              && isNear(point + ends[1], x, INTERVAL * furthest);
      if (!plausible) {
        return false;
      }
    }
    return true;
  }

  /**
   * No change, or the same period last year where that has done better, with normal errors of the
   * size of that rule's last ten years.
   */
  public static Draws simple(Draws draws, long seed) {
    double[] x = draws.coordinate().x(draws.history());
    int year = draws.last().frequency().perYear();
    boolean seasonal =
        x.length > 2 * year
            && Arrays.stream(x, x.length - year, x.length).allMatch(Double::isFinite)
            && deviation(x, year, year) < deviation(x, 1, year);
    int lag = seasonal ? year : 1;
    double deviation = Math.max(deviation(x, lag, year), 0.05 * Moves.furthest(x, 1));
    double[] point = new double[draws.point().length];
    double[][] errors = new double[point.length][];
    for (int step = 0; step < point.length; step++) {
      point[step] = x[x.length - lag + step % lag];
      errors[step] = RandomStream.of(seed, Arrays.hashCode(x), step).normals(1, Draws.COUNT)[0];
      Dense.scale(errors[step], deviation);
      if (step >= lag) {
        Dense.addScaled(errors[step], 1, errors[step - lag]);
      }
    }
    Coordinate smooth = Coordinate.of(draws.series(), draws.history());
    return new Draws(
        draws.series(), smooth, draws.last(), draws.history(), point, errors, draws.pastErrors());
  }

  private static double deviation(double[] x, int lag, int year) {
    double[] changes = Moves.over(Dense.last(x, Lookback.MEDIUM * year + lag), lag);
    return Math.sqrt(Dense.dot(changes, changes) / Math.max(1, changes.length));
  }
}
