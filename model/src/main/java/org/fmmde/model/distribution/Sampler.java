package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moments;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Crises;
import org.fmmde.model.prepare.Scale;

/**
 * Draws future errors from the past errors of one fit. Each draw replays what followed one past
 * row, in every series and at every horizon, so the draws keep the errors' skew and correlations.
 *
 * <p>A replay is made of legs. One ends where its series has no ordinary value, and the next starts
 * from another row. A leg of L periods from row r adds to the error k periods after its end the
 * revision F(r + L, k) − F(r, L + k), where F(r, h) is the forecast from r at horizon h. So gaps,
 * crises, short histories and far horizons are all treated alike.
 */
public final class Sampler {
  /**
   * By draw, from −1 to 1, how much worse than expected something beyond all experience turns out.
   * One answer holds for every series.
   */
  public static final double[] SEVERITY =
      Arrays.stream(RandomStream.of(Draws.COUNT).shuffled(Draws.COUNT))
          .mapToDouble(rank -> (2.0 * rank + 1) / Draws.COUNT - 1)
          .toArray();

  /** What the errors are multiplied by, since they are those of the rows that were fitted. */
  private static final double WIDTH = 1.05;

  private final int year;
  private final long seed;

  /** How many rows before its origin each draw's first leg starts. */
  private final int[] ages;

  private final int oldest;

  /**
   * Chooses the rows to replay. A row is drawn more often if it is recent, and like the last, but
   * no few rows may take all the draws.
   */
  public Sampler(Hindcasts past, int year, long seed) {
    this.year = year;
    this.seed = seed;
    oldest = Math.max(1, past.rows() - 1);
    double[] distances = Dense.vector(oldest, r -> past.distance(Math.max(0, past.rows() - 2 - r)));
    Moments usual = Moments.of(distances);
    double ample = Math.min(1, past.rows() / (double) (Lookback.LONG * year));
    double[] sums = new double[oldest];
    for (int r = 0; r < oldest; r++) {
      double unlike = usual.varies() ? (distances[r] - usual.mean()) / usual.deviation() : 0;
      sums[r] =
          (r == 0 ? 0 : sums[r - 1])
              + StrictMath.pow(0.5, r / (double) (Lookback.LONG * year))
                  * StrictMath.exp(-1.5 * ample * ample * Math.max(-1.5, unlike));
    }
    // Evenly spaced in probability, which leaves less to chance than independent draws would.
    ages =
        IntStream.range(0, Draws.COUNT)
            .map(d -> Arrays.binarySearch(sums, (d + 0.5) / Draws.COUNT * sums[oldest - 1]))
            .map(found -> Math.abs(found + 1))
            .map(found -> Math.min(oldest, found + 1))
            .toArray();
  }

  /**
   * A series' errors, by step and draw. They have a mean of 0.
   *
   * @param turmoil what the next few periods' shocks are multiplied by
   */
  public double[][] errors(PastErrors past, double turmoil) {
    double[][] forecasts = past.forecasts();
    int last = forecasts[0].length - 1;
    int steps = forecasts.length - 1;
    double[] oneStep = Dense.filled(last + 1, Double.NaN);
    // From each row, the number of ordinary periods that follow.
    int[] runs = new int[last + 1];
    for (int t = last - 1; t >= 0; t--) {
      oneStep[t] = past.shocks().get(t + 1) ? Double.NaN : past.error(t, 1);
      runs[t] = Double.isNaN(oneStep[t] + forecasts[1][t + 1]) ? 0 : 1 + runs[t + 1];
    }
    int count = (int) Arrays.stream(runs).filter(run -> run > 0).count();
    double[][] errors = new double[steps][Draws.COUNT];
    if (count == 0) {
      return errors;
    }
    double[] volatility = Volatility.of(oneStep, year);
    int longest = Math.max(1, count / 8);
    for (int d = 0; d < Draws.COUNT; d++) {
      // One stream for all series, so that those which lack the same rows still move together.
      int row = last - ages[d];
      for (int done = 0; done < steps; ) {
        RandomStream spare = RandomStream.of(seed, d, done);
        while (row < 0 || runs[row] == 0) {
          row = last - 1 - (int) (spare.uniform() * oldest);
        }
        int length = Math.min(steps - done, Math.min(runs[row], longest));
        double scale = Math.min(Scale.WILD, volatility[last] / volatility[row]);
        addLeg(forecasts, row, length, scale, errors, done, d);
        if (done == 0 && turmoil > 1) {
          int first = Math.min(length, Crises.length(year));
          addLeg(forecasts, row, first, scale * (turmoil - 1), errors, 0, d);
        }
        done += length;
        row = -1;
      }
    }
    for (int step = 0; step < steps; step++) {
      // Few errors understate the spread.
      trim(errors[step]);
      Dense.centre(errors[step]);
      Dense.scale(errors[step], WIDTH * (1 + 4.0 / count));
    }
    return errors;
  }

  private static void addLeg(
      double[][] forecasts, int row, int length, double scale, double[][] errors, int done, int d) {
    for (int h = 1; done + h <= errors.length; h++) {
      double later = h <= length ? forecasts[0][row + h] : forecasts[h - length][row + length];
      errors[done + h - 1][d] += scale * (later - forecasts[h][row]);
    }
  }

  private static void trim(double[] errors) {
    Moments usual = Scale.of(errors);
    for (int d = 0; d < errors.length; d++) {
      errors[d] = Scale.clip(errors[d] - usual.mean(), Scale.ABRUPT * usual.deviation());
    }
  }

  /**
   * Some simulated paths, by step and draw, in the order of what their series did in the year after
   * each draw's row, so that they move with the other series' draws.
   */
  public double[][] align(double[][] paths, double[] x) {
    int last = x.length - 1;
    RandomStream ties = RandomStream.of(seed, Arrays.hashCode(x));
    int[] byPast =
        ranked(
            ties,
            d -> {
              int row = Math.max(0, last - ages[d]);
              double move = x[Math.min(last, row + year)] - x[row];
              return Double.isNaN(move) ? 0 : move;
            });
    int[] byPath = ranked(ties, d -> paths[year - 1][d]);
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
}
