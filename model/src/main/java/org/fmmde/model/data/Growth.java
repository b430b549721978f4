package org.fmmde.model.data;

import org.fmmde.model.kernel.Dense;

/**
 * What the model forecasts, g: a series' level (codes 1 and 4), its change (2 and 3) or its growth
 * in percent a year (5 to 7). It is the paper's y, less the second difference of codes 3, 6 and 7.
 */
public final class Growth {

  private Growth() {}

  /** A series' g over a window's rows. */
  public static double[] of(Panel panel, int column, boolean inLevels) {
    Tcode tcode = panel.series(column).tcode();
    if (!inLevels) {
      return tcode.order() == 2 ? runningSum(panel.y(column)) : panel.y(column);
    }
    double[] g = tcode.apply(panel.values(column), Math.min(1, tcode.order()));
    Dense.scale(g, tcode.scale(panel.frequency()));
    return g;
  }

  /** Gives g up to a constant, which the targets of second differences do not depend on. */
  private static double[] runningSum(double[] y) {
    double sum = 0;
    for (int t = 0; t < y.length; t++) {
      if (!Double.isNaN(y[t])) {
        sum += y[t];
        y[t] = sum;
      }
    }
    return y;
  }
}
