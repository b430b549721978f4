package org.fmmde.model.forecast;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
   * What a draw's error gains, on the target's coordinate, from not knowing how much of a recent
   * shock or break will be undone. It is a function of the draw's luck, from 0 where least is
   * undone to 1 where most is.
   */
  default DoubleUnaryOperator undoing(Series target, int horizon) {
    return luck -> 0;
  }

  /** A target's errors as {@link Fit#errorDraws} has them, where a replay would not suit it. */
  default Optional<double[][]> simulated(Series target, int steps, long seed) {
    return Optional.empty();
  }

  /**
   * How unlike the origin the economy was in a row, on any scale. Like rows are drawn more often.
   */
  default double distance(int row) {
    return 0;
  }

  /** The largest error that a draw may have, on the target's coordinate. */
  default double largestError(Series target, int horizon) {
    return Double.POSITIVE_INFINITY;
  }

  /** What the past errors are multiplied by, where they are known to understate the future's. */
  default double widening() {
    return 1;
  }
}
