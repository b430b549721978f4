package org.fmmde.model.distribution;

import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;

/**
 * A series' past, and some paths that continue it.
 *
 * @param future by period after the last, and then by path
 */
public record Levels(Period last, double[] history, double[][] future) {

  /**
   * Each path's level in a period; NaN where the period is out of reach. Callers share the array.
   */
  public double[] at(Period period) {
    int ahead = period.since(last);
    if (ahead > 0 && ahead <= future.length) {
      return future[ahead - 1];
    }
    return Dense.filled(
        future[0].length,
        ahead <= 0 && -ahead < history.length ? history[history.length - 1 + ahead] : Double.NaN);
  }

  /** Each path's level in one of its own periods, or its mean over a longer one. */
  public double[] over(Period period) {
    return period.frequency() == last.frequency() ? at(period) : mean(period.in(last.frequency()));
  }

  /** Each path's mean level over some periods. */
  public double[] mean(Span periods) {
    double[] sum = new double[future[0].length];
    for (int t = 0; t < periods.length(); t++) {
      Dense.addScaled(sum, 1, at(periods.first().plus(t)));
    }
    int count = periods.length();
    for (int d = 0; d < sum.length; d++) {
      sum[d] /= count;
    }
    return sum;
  }
}
