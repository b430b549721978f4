package org.fmmde.model.models.analogue;

import org.fmmde.model.data.MovingMean;

/** Means over a series' past. None looks ahead. */
final class Smoothing {

  private Smoothing() {}

  /** The {@link MovingMean} at each row. */
  static double[] exponential(double[] z, double halfLife) {
    MovingMean mean = new MovingMean(halfLife);
    double[] means = new double[z.length];
    for (int t = 0; t < z.length; t++) {
      means[t] = mean.add(z[t]);
    }
    return means;
  }

  /** At each row, the last value so far. */
  static double[] last(double[] z) {
    double[] last = z.clone();
    for (int t = 1; t < z.length; t++) {
      last[t] = Double.isNaN(z[t]) ? last[t - 1] : z[t];
    }
    return last;
  }

  /** Entry t is the sum of the first t values. */
  static double[] sums(double[] z) {
    double[] sums = new double[z.length + 1];
    double sum = 0;
    for (int t = 0; t < z.length; t++) {
      sum += z[t];
      sums[t + 1] = sum;
    }
    return sums;
  }
}
