package org.fmmde.model.data;

import org.fmmde.model.kernel.Dense;

/** How far a series has moved. */
public final class Moves {
  private Moves() {}

  /** The changes over some periods, where both ends are known. */
  public static double[] over(double[] x, int periods) {
    return Cleaning.observed(
        Dense.vector(Math.max(0, x.length - periods), t -> x[t + periods] - x[t]));
  }

  /**
   * The furthest that some values have moved within a number of periods. Where they are too few to
   * show that, their pace is carried on.
   */
  public static double furthest(double[] x, int periods) {
    double furthest = 0;
    double step = 0;
    int first = x.length;
    double previous = Double.NaN;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(x[t])) {
        first = Math.min(first, t);
        double move = Math.abs(x[t] - x[Math.max(first, t - periods)]);
        furthest = move > furthest ? move : furthest;
        step = Math.abs(x[t] - previous) > step ? Math.abs(x[t] - previous) : step;
        previous = x[t];
      }
    }
    return Math.max(step, furthest) * Math.max(1, periods / Math.max(1.0, x.length - 1 - first));
  }
}
