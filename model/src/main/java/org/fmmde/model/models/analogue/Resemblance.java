package org.fmmde.model.models.analogue;

import java.util.Arrays;
import org.fmmde.model.data.Lookback;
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
  private final Distances distances;
  private final int[] rows;
  private final double[] shares;
  private final double[] means;
  private final Cholesky cholesky;

  Resemblance(PanelState state, int horizon, int[] rows) {
    this.rows = rows;
    distances = state.distances;
    double[] all = MovingMean.discounts(state.rows, Lookback.LONG * state.year);
    double[] discounts = Arrays.stream(rows).mapToDouble(t -> all[t]).toArray();
    shares = discounts.clone();
    Dense.scale(shares, 1 / Arrays.stream(discounts).sum());
    means = meanDistances(state.rows);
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
  }

  /** The weights for a row at some distances from the fitted ones. They add up to 0. */
  double[] weightsAt(double[] now) {
    double own = Dense.dot(now, shares) - Dense.dot(shares, means);
    return cholesky.solve(Dense.vector(now.length, j -> own + means[j] - now[j]));
  }

  /** Each fitted row's weighted mean distance to the fitted rows. */
  private double[] meanDistances(int count) {
    float[] spread = new float[count];
    for (int r = 0; r < rows.length; r++) {
      spread[rows[r]] = (float) shares[r];
    }
    return Distances.pick(distances.times(spread), rows);
  }

  /**
   * For each of some series' residuals, what each of the panel's series adds to their weighted sum.
   *
   * @param attractions by series, how much nearer it brings the row at hand to each fitted one
   */
  double[][] contributions(double[][] residuals, double[][] attractions) {
    Strips centred =
        Strips.ofColumns(
            attractions.length,
            rows.length,
            i -> {
              double mean = Dense.dot(attractions[i], shares);
              return Dense.vector(rows.length, r -> attractions[i][r] - mean);
            });
    float[][] parts =
        cholesky
            .whiten(Strips.ofColumns(residuals, rows.length))
            .transposeTimes(cholesky.whiten(centred));
    return Dense.rows(parts.length, i -> Dense.vector(attractions.length, j -> parts[i][j]));
  }
}
