package org.fmmde.model.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * The fluctuation test of Giacomini and Rossi (2010): were two models equally accurate at all
 * times?
 *
 * @param statistics one for each window, oldest first: the sum of its loss differences over √(m σ²)
 * @param critical5 the two-sided 5% critical value; NaN where there is none
 */
public record Fluctuation(double[] statistics, double critical5, double critical10)
    implements Serializable {
  /** Their critical values by μ = m / N, as the R package murphydiagram tabulates them. */
  private static final double[] SHARES = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

  private static final double[] AT_5 = {
    3.393, 3.179, 3.012, 2.890, 2.779, 2.634, 2.560, 2.433, 2.248
  };
  private static final double[] AT_10 = {
    3.170, 2.948, 2.766, 2.626, 2.500, 2.356, 2.252, 2.130, 1.950
  };

  private static final int DRAWS = 5000;

  /** A study has few shapes, and thousands of tests. */
  private static final Map<Shape, double[]> SIMULATED = new ConcurrentHashMap<>();

  private record Shape(int n, int window, int horizon) {}

  /** The test over windows of m origins. It has no statistics where there are fewer than that. */
  static Fluctuation of(LossDifferential differential, int window) {
    double[] d = differential.values();
    double scale = Math.sqrt(window * differential.longRunVariance());
    double share = (double) window / d.length;
    double[] critical =
        differential.estimate() == Variance.BARTLETT || share > 1
            ? new double[] {critical(AT_10, share), critical(AT_5, share)}
            : SIMULATED.computeIfAbsent(
                new Shape(d.length, window, differential.horizon()), Fluctuation::simulate);
    return new Fluctuation(
        IntStream.rangeClosed(0, d.length - window)
            .mapToDouble(t -> Arrays.stream(d, t, t + window).sum() / scale)
            .toArray(),
        critical[1],
        critical[0]);
  }

  /**
   * The 90th and 95th percentiles of the largest statistic, for two equally accurate forecasts with
   * normal errors that overlap. The difference of their squares is the product of their sum and
   * their difference, which are independent however the errors are correlated.
   */
  private static double[] simulate(Shape shape) {
    Cosines cosines = Cosines.of(shape.n(), shape.horizon());
    RandomStream random = RandomStream.of(shape.n(), shape.horizon());
    double[] largest = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] shocks = random.normals(2, shape.n() + shape.horizon() - 1);
      double[] d = movingSums(shocks[0], shape.horizon());
      double[] other = movingSums(shocks[1], shape.horizon());
      Arrays.setAll(d, t -> d[t] * other[t]);
      largest[draw] =
          Arrays.stream(movingSums(d, shape.window())).map(Math::abs).max().orElseThrow()
              / Math.sqrt(shape.window() * cosines.variance(d));
    }
    return new OrderStatistics(largest).at(new int[] {DRAWS * 90 / 100, DRAWS * 95 / 100});
  }

  private static double[] movingSums(double[] values, int length) {
    double[] sums = new double[values.length - length + 1];
    sums[0] = Arrays.stream(values, 0, length).sum();
    for (int t = 1; t < sums.length; t++) {
      sums[t] = sums[t - 1] + values[t + length - 1] - values[t - 1];
    }
    return sums;
  }

  private static double critical(double[] table, double share) {
    return share >= SHARES[0] && share <= SHARES[SHARES.length - 1]
        ? new LinearInterpolator().interpolate(SHARES, table).value(share)
        : Double.NaN;
  }
}
