package org.fmmde.model.models.analogue;

import java.util.Arrays;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Strips;

/**
 * The kernel ridge regression on the panel's state, at one horizon. Its solution is a weight for
 * each past row, and serves every series: a forecast is the weighted sum of the series' residuals.
 *
 * <p>The kernel is minus the distance, centred on the weighted mean of the rows.
 */
final class Resemblance {
  /** The half-life of a row's weight. */
  private static final double DECAY_YEARS = 40;

  private final Distances distances;
  private final int[] rows;
  private final double[] shares;
  private final Cholesky cholesky;
  private final double[] weights;

  Resemblance(PanelState state, int horizon, int[] rows) {
    this.rows = rows;
    distances = state.distances();
    double[] all = MovingMean.discounts(state.rows(), DECAY_YEARS * state.year());
    double[] discounts = Arrays.stream(rows).mapToDouble(t -> all[t]).toArray();
    shares = discounts.clone();
    Dense.scale(shares, 1 / Arrays.stream(discounts).sum());
    double[] means = meanDistances(state.rows());
    double grand = Dense.dot(shares, means);
    cholesky =
        new Cholesky(
            rows.length,
            (i, entries) -> {
              float[] row = distances.upTo(rows[i]);
              double own = means[i] - grand;
              for (int j = 0; j <= i; j++) {
                entries[j] = (float) (own + means[j] - row[rows[j]]);
              }
              entries[i] += (float) (Math.sqrt(horizon) / discounts[i]);
            });
    double[] now = Distances.pick(distances.upTo(state.rows() - 1), rows);
    double own = Dense.dot(now, shares) - grand;
    Arrays.setAll(now, j -> own + means[j] - now[j]);
    weights = cholesky.solve(now);
  }

  /** Each fitted row's weighted mean distance to the fitted rows. */
  private double[] meanDistances(int count) {
    float[] spread = new float[count];
    for (int r = 0; r < rows.length; r++) {
      spread[rows[r]] = (float) shares[r];
    }
    return Distances.pick(distances.times(spread), rows);
  }

  /** The weight of each fitted row. They add up to 0, and may be negative. */
  double[] weights() {
    return weights;
  }

  /**
   * For each of some series' residuals, what each of the panel's series adds to their weighted sum
   * by standing where it does, and not at its usual values.
   */
  float[][] contributions(double[][] residuals) {
    double[][] attractions = distances.attractions(rows);
    for (double[] attraction : attractions) {
      double mean = Dense.dot(attraction, shares);
      Arrays.setAll(attraction, r -> attraction[r] - mean);
    }
    return cholesky
        .whiten(Strips.ofColumns(residuals, rows.length))
        .transposeTimes(cholesky.whiten(Strips.ofColumns(attractions, rows.length)));
  }

  /**
   * For each of some number of rows, what the weighted sum of some residuals gains where the last
   * row comes nearer to it by 1. The sum is linear in those distances.
   */
  double[] pulls(double[] residuals, int count) {
    double[] dual = cholesky.solve(residuals);
    double total = Arrays.stream(dual).sum();
    double[] pulls = new double[count];
    for (int r = 0; r < rows.length; r++) {
      pulls[rows[r]] = dual[r] - total * shares[r];
    }
    return pulls;
  }
}
