package org.fmmde.model.evaluation;

import java.util.Arrays;
import org.fmmde.model.kernel.Dense;

/**
 * How our forecasts of one quantity compare with a rival's, over the same cases.
 *
 * @param dieboldMariano a negative statistic favours ours
 * @param encompasses the p-value of the hypothesis that the rival's add nothing to ours
 * @param encompassed the same for ours adding nothing to the rival's
 * @param meanRmse that of the mean of the two
 */
public record PairwiseAccuracy(
    int n,
    double rmse,
    double rivalRmse,
    Significance dieboldMariano,
    double encompasses,
    double encompassed,
    double meanRmse) {

  /**
   * Compares two series of errors, in order of time.
   *
   * @param overlap how many consecutive errors share any of their periods
   */
  public static PairwiseAccuracy of(double[] ours, double[] theirs, int overlap) {
    double[] squares = Arrays.stream(ours).map(error -> error * error).toArray();
    double[] rivalSquares = Arrays.stream(theirs).map(error -> error * error).toArray();
    return new PairwiseAccuracy(
        ours.length,
        Dense.rms(ours),
        Dense.rms(theirs),
        LossDifferential.of(squares, rivalSquares, overlap, Variance.COSINE).dieboldMariano(),
        encompasses(ours, theirs, overlap),
        encompasses(theirs, ours, overlap),
        Dense.rms(Dense.combine(new double[] {0.5, 0.5}, new double[][] {ours, theirs})));
  }

  /**
   * The test of Harvey, Leybourne and Newbold (1998). The mean of e₁ (e₁ − e₂) is above 0 just
   * where some weight on the second forecast would improve the first, so the test is one-sided.
   */
  private static double encompasses(double[] first, double[] second, int overlap) {
    double[] products = Dense.vector(first.length, t -> first[t] * (first[t] - second[t]));
    return new LossDifferential(products, overlap, Variance.COSINE).oneSided().pValue();
  }

  /**
   * The loss of a quantile at some percentage: 2 |(y − q)(1[y ≤ q] − τ)|, which is |y − q| for the
   * median.
   */
  public static double quantileLoss(double percent, double quantile, double actual) {
    return 2 * Math.abs((actual - quantile) * ((actual <= quantile ? 1 : 0) - percent / 100));
  }
}
