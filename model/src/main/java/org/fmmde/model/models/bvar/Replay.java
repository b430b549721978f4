package org.fmmde.model.models.bvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Volatility;

/**
 * Draws the VAR's future errors. Each draw replays a run of past residuals, which keeps their skew,
 * their correlations and the way in which turmoil comes in spells. Each variable's are moved from
 * the volatility of their day to today's.
 */
final class Replay {
  /** Outside a crisis, a calm past is magnified by no more than this. */
  private static final double MOST_MAGNIFIED = 3;

  /**
   * The residuals are cut short, and a moving mean is itself an estimate, most of all in a short
   * sample.
   */
  private static final double WIDENING = 1.1;

  /** More rows than any sample has. */
  private static final int ROWS = 1000;

  private Replay() {}

  /** By step, variable and draw, after a row that lies some periods before the last. */
  static float[][][] errors(Posterior posterior, int back, int steps, long seed) {
    Observations data = posterior.data;
    int rows = posterior.weights.length;
    int[] starts =
        IntStream.range(0, Draws.COUNT)
            .map(d -> Math.floorMod(rows - back - age(rows, seed, d), rows))
            .toArray();
    double widening = WIDENING * (1 + (double) data.year / rows);
    float[][][] errors = new float[steps][data.width()][Draws.COUNT];
    for (int i = 0; i < data.width(); i++) {
      double[] residuals = posterior.residuals()[i].clone();
      Arrays.setAll(residuals, t -> residuals[t] / posterior.weights[t]);
      int[] seen = IntStream.range(0, rows).filter(t -> !Double.isNaN(residuals[t])).toArray();
      double[] volatility = volatility(posterior, i, residuals);
      double most = data.crises.at(data.rows - 1) ? Double.POSITIVE_INFINITY : MOST_MAGNIFIED;
      for (int d = 0; d < Draws.COUNT && seen.length > 0; d++) {
        for (int step = 0; step < steps; step++) {
          int row = (starts[d] + step) % rows;
          int from = Double.isNaN(residuals[row]) ? -1 : Math.max(0, row - step);
          row = from < 0 ? seen[(row + d * 31) % seen.length] : row;
          double ratio =
              volatility[rows] / volatility[from < 0 || Double.isNaN(residuals[from]) ? row : from];
          errors[step][i][d] = (float) (widening * residuals[row] * Math.min(most, ratio));
        }
      }
    }
    return errors;
  }

  /** How far back a draw looks. Fits that end a month apart mostly agree on it. */
  private static int age(int rows, long seed, int draw) {
    RandomStream random = RandomStream.of(seed, 5, draw);
    int age;
    do {
      age = 1 + (int) (random.uniform() * ROWS);
    } while (age > rows);
    return age;
  }

  /** As known before each row, and after the last. It sees wild values at their full size. */
  private static double[] volatility(Posterior posterior, int i, double[] residuals) {
    Observations data = posterior.data;
    double[] errors = new double[residuals.length + 1];
    for (int t = 0; t < residuals.length; t++) {
      int row = posterior.first + t;
      double usual = data.values[i][data.variables.get(i).isLevel() ? row - 1 : row];
      errors[t] =
          data.crises.at(row)
              ? data.published[i][row] - usual
              : residuals[t] + data.published[i][row] - data.values[i][row];
    }
    return Volatility.of(errors, t -> t > 0 && data.crises.at(posterior.first + t - 1), data.year);
  }
}
