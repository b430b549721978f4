package org.fmmde.model.data;

/** The mean of the values so far, each weighted by 0.5 ^ (age / halfLife). */
public final class MovingMean {
  private final double keep;
  private double sum;
  private double weight;

  public MovingMean(double halfLife) {
    keep = StrictMath.pow(0.5, 1 / halfLife);
  }

  /** Takes the next value, which may be missing, and gives the mean: NaN until the first value. */
  public double add(double value) {
    sum *= keep;
    weight *= keep;
    if (!Double.isNaN(value)) {
      sum += value;
      weight++;
    }
    return sum / weight;
  }

  /** The mean at each row of some values. */
  public static double[] of(double[] values, double halfLife) {
    MovingMean mean = new MovingMean(halfLife);
    double[] means = new double[values.length];
    for (int t = 0; t < means.length; t++) {
      means[t] = mean.add(values[t]);
    }
    return means;
  }

  /** The weight of each of some rows, where the last has 1. */
  public static double[] discounts(int rows, double halfLife) {
    double keep = StrictMath.pow(0.5, 1 / halfLife);
    double[] weights = new double[rows];
    double weight = 1;
    for (int t = rows - 1; t >= 0; t--) {
      weights[t] = weight;
      weight *= keep;
    }
    return weights;
  }
}
