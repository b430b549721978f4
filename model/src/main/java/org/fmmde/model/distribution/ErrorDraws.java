package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * Draws future errors from the past errors of one fit. Each draw replays the errors that followed
 * one past row, in every series and at every horizon, so the draws keep the errors' skew and all
 * their correlations. Rows like today's are drawn most, and each series' errors are first moved
 * from the volatility of their day to today's.
 *
 * @param year the number of periods in one
 * @param ages how many rows before the origin each draw's row lies. With the same ages, draws from
 *     different origins replay the same months, and so belong to the same futures
 */
public record ErrorDraws(Hindcasts past, int year, int[] ages, long seed) {
  /** How far ahead paths usually go, and how far they can. */
  public static final int YEARS = 2;

  public static final int MOST_YEARS = 5;

  /** The half-life of a past row's chance of being drawn. */
  private static final double DECAY_YEARS = 40;

  /** Errors are held within this many times the 90th percentile of their sizes. */
  private static final double TAIL = 2.5;

  /**
   * A row's chance falls by this many factors of e for each deviation by which it is unlike today.
   */
  private static final double LIKENESS = 1.5;

  /** With fewer years of whole error paths than this, a series' own changes are drawn instead. */
  private static final int FEWEST_YEARS = 5;

  /** Being like the months before a shock foretells none, so their rows count for this much. */
  private static final double BEFORE_SHOCK = 0.2;

  /** A shorter past has too few episodes to choose among, so likeness counts for less in it. */
  private static final double AMPLE_YEARS = 20;

  /**
   * The ages of the rows to replay. A row is drawn more often if it is recent, and like the last.
   */
  public static int[] ages(Hindcasts past, int year) {
    int youngest = YEARS * year;
    double[] weights =
        Dense.vector(
            Math.max(1, past.rows() - year - youngest - 1),
            r -> past.distance(Math.max(0, past.rows() - 1 - youngest - r)));
    Moments distances = Moments.of(weights);
    double ample = Math.min(1, past.rows() / (AMPLE_YEARS * year));
    for (int r = 0; r < weights.length; r++) {
      double unlike =
          distances.varies() ? (weights[r] - distances.mean()) / distances.deviation() : 0;
      weights[r] =
          StrictMath.pow(0.5, r / (DECAY_YEARS * year))
              * StrictMath.exp(-LIKENESS * ample * ample * unlike);
      int row = Math.max(0, past.rows() - 1 - youngest - r);
      boolean shocked =
          IntStream.range(row, Math.min(past.rows(), row + youngest + 1)).anyMatch(past::isShock);
      weights[r] *= shocked && !past.isShock(past.rows() - 1) ? BEFORE_SHOCK : 1;
    }
    // Evenly spaced in probability, which leaves less to chance than independent draws would.
    double total = Arrays.stream(weights).sum();
    int[] ages = new int[Draws.COUNT];
    double sum = weights[0];
    for (int d = 0, r = 0; d < ages.length; d++) {
      while (sum < (d + 0.5) / ages.length * total) {
        sum += weights[++r];
      }
      ages[d] = youngest + r;
    }
    return ages;
  }

  /**
   * A series' draws around its last value, which {@link Draws#around} then moves to a forecast.
   *
   * @param history its levels up to the origin, where it must have a value
   * @param known its {@link #past} errors, at each step that is wanted
   */
  public Draws of(Series series, Period origin, double[] history, PastErrors known) {
    double[] recent = Dense.last(history, past.rows());
    Coordinate coordinate =
        Coordinate.of(series.tcode(), recent).shapedBy(recent, origin.frequency());
    double[] x = known.x();
    double[][] errors = known.errors();
    int steps = errors.length;
    double[] point = Dense.filled(steps, x[x.length - 1]);
    // Which rows are whole must not depend on the number of steps that is asked for.
    int[] whole =
        IntStream.range(0, x.length - YEARS * year)
            .filter(row -> !Double.isNaN(errors[0][row]))
            .toArray();

    boolean enough = whole.length >= FEWEST_YEARS * year;
    Optional<double[][]> simulated = past.simulated(series, Math.max(steps, year), seed);
    double[][] drawn;
    if (simulated.isPresent()) {
      drawn = Arrays.copyOf(enough ? aligned(simulated.get(), x, whole) : simulated.get(), steps);
    } else {
      drawn = enough ? replay(series, errors, whole) : resampleChanges(x, steps);
    }
    // Nobody knows how much of a shock will be undone, and one answer holds for every series.
    RandomStream random = RandomStream.of(seed, 1);
    double[] undone = DoubleStream.generate(() -> random.uniform()).limit(Draws.COUNT).toArray();
    for (int step = 0; step < steps; step++) {
      DoubleUnaryOperator undoing = past.undoing(series, step + 1);
      for (int d = 0; d < Draws.COUNT; d++) {
        drawn[step][d] += undoing.applyAsDouble(undone[d]);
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

  /**
   * Puts simulated paths in the order of what the series did in the year after each draw's row, so
   * that they move with the other series' draws.
   */
  private double[][] aligned(double[][] paths, double[] x, int[] whole) {
    int[] rows = rows(whole, x.length - 1);
    int[] byPast =
        ranked(
            RandomStream.of(seed, Arrays.hashCode(x)),
            d -> Double.isNaN(x[rows[d] + year]) ? 0 : x[rows[d] + year] - x[rows[d]]);
    int[] byPath = ranked(RandomStream.of(seed), d -> paths[year - 1][d]);
    double[][] aligned = new double[paths.length][Draws.COUNT];
    for (int step = 0; step < paths.length; step++) {
      for (int rank = 0; rank < Draws.COUNT; rank++) {
        aligned[step][byPast[rank]] = paths[step][byPath[rank]];
      }
    }
    return aligned;
  }

  /** The draws from the lowest value to the highest. Ties are broken at random. */
  private static int[] ranked(RandomStream ties, IntToDoubleFunction value) {
    return Arrays.stream(ties.shuffled(Draws.COUNT))
        .boxed()
        .sorted(Comparator.comparingDouble(value::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** A series' errors at each step from each row, as they were, in its levels up to the origin. */
  public PastErrors past(Series series, double[] history, int steps) {
    double[] recent = Dense.last(history, past.rows());
    Coordinate coordinate = Coordinate.of(series.tcode(), recent);
    double[] x = coordinate.x(recent);
    double[][] errors = Dense.rows(steps, step -> pastErrors(series, coordinate, x, step + 1));
    BitSet shocks = new BitSet();
    IntStream.range(0, x.length).filter(past::isShock).forEach(shocks::set);
    return new PastErrors(x, errors, shocks);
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

  /** The row that each draw replays. */
  private int[] rows(int[] whole, int last) {
    // One stream for all series, so that those which lack the same rows still move together.
    RandomStream random = RandomStream.of(seed);
    int[] rows = new int[Draws.COUNT];
    for (int d = 0; d < rows.length; d++) {
      // A series that lacks the draw's row takes one of its own at random.
      int spare = whole[(int) (random.uniform() * whole.length)];
      rows[d] = Arrays.binarySearch(whole, last - ages[d]) >= 0 ? last - ages[d] : spare;
    }
    return rows;
  }

  private double[][] replay(Series series, double[][] errors, int[] whole) {
    double[] volatility = Volatility.of(errors[0], past::isShock, year);
    int last = volatility.length - 1;

    int[] rows = rows(whole, last);
    // A row in which the series all but stood still would otherwise be magnified without limit.
    double most = past.isShock(last) ? Double.POSITIVE_INFINITY : 3;
    double[][] drawn = new double[errors.length][Draws.COUNT];
    double[] scales =
        Dense.vector(last + 1, row -> Math.min(most, volatility[last] / volatility[row]));
    boolean carries = series.tcode().order() > 0;
    double[] carried = new double[Draws.COUNT];
    for (int step = 0; step < drawn.length; step++) {
      for (int d = 0; d < rows.length; d++) {

        if (step >= YEARS * year && rows[d] + step + 1 > last) {
          // The row's outcome lies ahead, so the path goes on as that of an earlier row did.
          int earlier = Math.max(whole[0], rows[d] - (MOST_YEARS - YEARS) * year);
          carried[d] +=
              carries
                  ? error(errors[step - 1], scales, rows[d])
                      - error(errors[step - 1], scales, earlier)
                  : 0;
          rows[d] = earlier;
        }
        drawn[step][d] = carried[d] + error(errors[step], scales, rows[d]);
      }
      // Few independent paths understate the errors at long horizons.
      centreAndTrim(
          drawn[step],
          past.widening() * (1 + (step + 1.0) / whole.length),
          past.largestError(series, step + 1));
      if (step >= YEARS * year) {
        // So few long paths may be known that they show less spread than shorter ones.
        double least =
            Dense.rms(drawn[YEARS * year - 1])
                * (carries ? Math.sqrt((step + 1.0) / (YEARS * year)) : 1);
        double spread = Dense.rms(drawn[step]);
        Dense.scale(drawn[step], spread > 0 ? Math.max(1, least / spread) : 1);
      }
    }
    return drawn;
  }

  /**
   * The scaled error from a row. Where its outcome is missing, the nearest row before it stands in.
   */
  private static double error(double[] errors, double[] scales, int from) {
    int row = from;
    while (row > 0 && Double.isNaN(errors[row])) {
      row--;
    }
    return Double.isFinite(errors[row]) ? errors[row] * scales[row] : 0;
  }

  /** The point is a mean, so the errors end with a mean of 0, and keep their skew. */
  private static void centreAndTrim(double[] errors, double widening, double largest) {
    double median = new OrderStatistics(errors).at(errors.length / 2);
    double[] sizes = new double[errors.length];
    for (int d = 0; d < errors.length; d++) {
      errors[d] -= median;
      sizes[d] = Math.abs(errors[d]);
    }
    double limit = Math.min(largest, TAIL * new OrderStatistics(sizes).at(errors.length * 9 / 10));
    for (int d = 0; d < errors.length; d++) {
      errors[d] = widening * (sizes[d] > limit ? Math.copySign(limit, errors[d]) : errors[d]);
    }
    Dense.centre(errors);
  }

  /** Sums of circular blocks of a short series' changes, less their mean. */
  private double[][] resampleChanges(double[] x, int steps) {
    double[] changes = Moves.over(x, 1);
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
