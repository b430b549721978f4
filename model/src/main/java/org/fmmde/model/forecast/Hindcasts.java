package org.fmmde.model.forecast;

import org.fmmde.model.data.Series;

/**
 * What a fit would have forecast from each of its own past rows. Their errors, all known at the
 * origin, are what a predictive distribution is drawn from.
 */
public interface Hindcasts {

  /** The number of rows, of which the last is the origin. */
  int rows();

  /**
   * Whether the economy was out of joint in a row, so that its errors say little of other times.
   */
  boolean isShock(int row);

  /**
   * A target's forecast from each row, NaN where it has none: its level or log level at the
   * horizon, its mean change up to it, or its mean growth in percent a year, as its code calls for.
   */
  double[] of(Series target, int horizon);

  /**
   * How unlike the origin the economy was in a row, on any scale. Like rows are drawn more often.
   */
  default double distance(int row) {
    return 0;
  }
}
