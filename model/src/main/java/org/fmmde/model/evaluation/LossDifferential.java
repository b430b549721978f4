package org.fmmde.model.evaluation;

import java.util.Arrays;
import org.fmmde.model.kernel.Dense;

/**
 * One model's losses less another's, origin by origin. A negative mean favours the first.
 *
 * @param horizon h; errors h steps ahead overlap
 */
record LossDifferential(double[] values, int horizon, Variance estimate) {
  static LossDifferential of(double[] losses, double[] others, int horizon, Variance estimate) {
    double[] values = Dense.vector(losses.length, t -> losses[t] - others[t]);
    return new LossDifferential(values, horizon, estimate);
  }

  double mean() {
    return Arrays.stream(values).sum() / values.length;
  }

  double longRunVariance() {
    return estimate == Variance.BARTLETT ? bartlett() : cosines().variance(values);
  }

  Cosines cosines() {
    return Cosines.of(values.length, horizon);
  }

  /** Centred, with weights 1 − j/h and divisor N. */
  private double bartlett() {
    double mean = mean();
    double variance = 0;
    for (int lag = 0; lag < horizon; lag++) {
      double sum = 0;
      for (int t = lag; t < values.length; t++) {
        sum += (values[t] - mean) * (values[t - lag] - mean);
      }
      variance += (lag == 0 ? 1 : 2 * (1 - (double) lag / horizon)) * sum / values.length;
    }
    return variance;
  }

  /**
   * The mean over its standard error; NaN where the sample is no longer than the horizon, or does
   * not vary.
   */
  double studentised() {
    double variance = longRunVariance();
    return values.length > horizon && variance > 0
        ? mean() / Math.sqrt(variance / values.length)
        : Double.NaN;
  }
}
