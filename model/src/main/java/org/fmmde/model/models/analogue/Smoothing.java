package org.fmmde.model.models.analogue;

/** Means over a series' past. None looks ahead. */
final class Smoothing {

  private Smoothing() {}

  /**
   * At each row, the mean of the values so far, each weighted by 0.5 ^ (age / halfLife). It is NaN
   * until the first value.
   */
  static double[] exponential(double[] z, double halfLife) {
    double keep = StrictMath.pow(0.5, 1 / halfLife);
    double[] means = new double[z.length];
    double sum = 0;
    double weight = 0;
    for (int t = 0; t < z.length; t++) {
      boolean seen = !Double.isNaN(z[t]);
      sum = keep * sum + (seen ? z[t] : 0);
      weight = keep * weight + (seen ? 1 : 0);
      means[t] = sum / weight;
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
    for (int t = 0; t < z.length; t++) {
      sums[t + 1] = sums[t] + z[t];
    }
    return sums;
  }

  /** The mean of the values of a span of rows that ends at t, or of as many as there are. */
  static double trailing(double[] sums, int t, int span) {
    int start = Math.max(0, t + 1 - span);
    return (sums[t + 1] - sums[start]) / (t + 1 - start);
  }
}
