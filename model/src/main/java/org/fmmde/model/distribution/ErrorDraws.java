package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * Draws future errors from the past errors of one fit. Each draw replays the errors that followed
 * one past row, in every series and at every horizon, so the draws keep the errors' skew and all
 * their correlations. Each series' errors are first moved from the volatility of their day to
 * today's.
 */
public final class ErrorDraws {
  /** How far ahead paths go. */
  public static final int YEARS = 2;

  /** The half-life of a past row's chance of being drawn. */
  private static final double DECAY_YEARS = 40;

  /** Errors are held within this many times the 90th percentile of their sizes. */
  private static final double TAIL = 2.5;

  /**
   * One draw in this many has its sign turned, since the past holds few episodes to judge skew by.
   */
  private static final int MIRROR = 4;

  /** With fewer years of whole error paths than this, a series' own changes are drawn instead. */
  private static final int FEWEST_YEARS = 5;

  private final Hindcasts past;
  private final int year;
  private final long seed;

  /** How many rows before the origin each draw's row lies. */
  private final int[] ages = new int[Draws.COUNT];

  /**
   * Prepares the draws from a fit.
   *
   * @param reach the number of rows to draw from. With the same number, draws from different
   *     origins replay the same months, and so belong to the same futures
   */
  public ErrorDraws(Hindcasts past, Frequency frequency, int reach, long seed) {
    this.past = past;
    this.seed = seed;
    year = frequency.perYear();
    int youngest = YEARS * year;
    double rate = StrictMath.log(2) / (DECAY_YEARS * year);
    double mass = -StrictMath.expm1(-rate * Math.max(1, reach - year - youngest));
    // Evenly spaced in probability, which leaves less to chance than independent draws would.
    Arrays.setAll(
        ages, d -> youngest + (int) (-StrictMath.log1p(-mass * (d + 0.5) / ages.length) / rate));
  }

  /**
   * A series' draws around its last value, which {@link Draws#around} then moves to a forecast.
   *
   * @param history its levels up to the origin, where it must have a value
   */
  public Draws of(Series series, Period origin, double[] history, int steps) {
    double[] recent = Arrays.copyOfRange(history, history.length - past.rows(), history.length);
    Coordinate coordinate = Coordinate.of(series.tcode(), recent);
    double[] x = Arrays.stream(recent).map(coordinate::x).toArray();
    double[] point = new double[steps];
    Arrays.fill(point, x[x.length - 1]);
    double[][] errors = new double[steps][];
    Arrays.setAll(errors, step -> pastErrors(series, coordinate, x, step + 1));
    // Which rows are whole must not depend on the number of steps that is asked for.
    int[] whole =
        IntStream.range(0, x.length - YEARS * year)
            .filter(row -> !Double.isNaN(errors[0][row]))
            .toArray();
    boolean enough = whole.length >= FEWEST_YEARS * year;
    double[][] drawn = enough ? replay(errors, whole) : resampleChanges(x, steps);
    for (double[] step : drawn) {
      for (int d = 0; d < step.length; d += MIRROR) {
        step[d] = -step[d];
      }
    }
    return new Draws(
        series,
        coordinate,
        origin,
        history,
        point,
        drawn,
        enough ? whole.length : Cleaning.observed(x).length - 1);
  }

  /** The error of the forecast from each row; NaN where either end is missing. */
  private double[] pastErrors(Series series, Coordinate coordinate, double[] x, int horizon) {
    double[] errors = past.of(series, horizon);
    for (int t = 0; t < x.length; t++) {
      errors[t] =
          t + horizon < x.length
              ? x[t + horizon] - coordinate.after(x[t], errors[t], horizon, year) + 0 * x[t]
              : Double.NaN;
    }
    return errors;
  }

  private double[][] replay(double[][] errors, int[] whole) {
    double[] volatility = Volatility.of(errors[0], past, year);
    int last = volatility.length - 1;
    // One stream for all series, so that those which lack the same rows still move together.
    RandomStream random = RandomStream.of(seed);
    int[] rows = new int[Draws.COUNT];
    for (int d = 0; d < rows.length; d++) {
      // A series that lacks the draw's row takes one of its own at random.
      int spare = whole[(int) (random.uniform() * whole.length)];
      rows[d] = Arrays.binarySearch(whole, last - ages[d]) >= 0 ? last - ages[d] : spare;
    }
    double[][] drawn = new double[errors.length][Draws.COUNT];
    for (int step = 0; step < drawn.length; step++) {
      for (int d = 0; d < rows.length; d++) {
        // Where the outcome is missing or lies ahead, the nearest row before it stands in.
        int row = rows[d];
        while (row > 0 && Double.isNaN(errors[step][row])) {
          row--;
        }
        drawn[step][d] =
            Double.isNaN(errors[step][row])
                ? 0
                : errors[step][row] * volatility[last] / volatility[row];
      }
      // Few independent paths understate the errors at long horizons.
      centreAndTrim(drawn[step], 1 + (step + 1.0) / whole.length);
    }
    return drawn;
  }

  private static void centreAndTrim(double[] errors, double widening) {
    double median = new OrderStatistics(errors).at(errors.length / 2);
    double[] sizes = new double[errors.length];
    for (int d = 0; d < errors.length; d++) {
      errors[d] -= median;
      sizes[d] = Math.abs(errors[d]);
    }
    double limit = TAIL * new OrderStatistics(sizes).at(errors.length * 9 / 10);
    for (int d = 0; d < errors.length; d++) {
      errors[d] = widening * (sizes[d] > limit ? Math.copySign(limit, errors[d]) : errors[d]);
    }
  }

  /** Sums of circular blocks of a short series' changes, less their mean. */
  private double[][] resampleChanges(double[] x, int steps) {
    double[] changes =
        Cleaning.observed(IntStream.range(1, x.length).mapToDouble(t -> x[t] - x[t - 1]).toArray());
    double[][] drawn = new double[steps][Draws.COUNT];
    if (changes.length < 2) {
      return drawn;
    }
    double mean = Moments.of(changes).mean();
    int block = Math.min(Math.max(changes.length / 4, 1), year);
    RandomStream random = RandomStream.of(seed);
    int[] starts = new int[Draws.COUNT];
    double[] sums = new double[Draws.COUNT];
    for (int step = 0; step < steps; step++) {
      for (int d = 0; d < sums.length; d++) {
        starts[d] = step % block == 0 ? (int) (random.uniform() * changes.length) : starts[d];
        sums[d] += changes[(starts[d] + step % block) % changes.length] - mean;
        drawn[step][d] = sums[d] * (1 + 2 * (step + 1.0) / changes.length);
      }
    }
    return drawn;
  }
}
