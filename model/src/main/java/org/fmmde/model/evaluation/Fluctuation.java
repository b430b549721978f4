package org.fmmde.model.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * The fluctuation test of Giacomini and Rossi (2010): were two models equally accurate at all
 * times?
 *
 * @param statistics one for each window, oldest first: the sum of its loss differences over √(m σ²)
 * @param critical5 the two-sided 5% critical value; NaN where m / N is outside 0.1 to 0.9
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

  /** The test over windows of m origins. It has no statistics where there are fewer than that. */
  public static Fluctuation of(LossDifferential differential, int window) {
    double[] d = differential.values();
    double scale = Math.sqrt(window * differential.longRunVariance());
    double share = (double) window / d.length;
    return new Fluctuation(
        IntStream.rangeClosed(0, d.length - window)
            .mapToDouble(t -> Arrays.stream(d, t, t + window).sum() / scale)
            .toArray(),
        critical(AT_5, share),
        critical(AT_10, share));
  }

  private static double critical(double[] table, double share) {
    return share >= SHARES[0] && share <= SHARES[SHARES.length - 1]
        ? new LinearInterpolator().interpolate(SHARES, table).value(share)
        : Double.NaN;
  }
}
