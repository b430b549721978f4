package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Persistence;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * The records of a series that has gone up and down for decades without a trend, such as an
 * unemployment rate. Its paths may pass them, but not by much. Only a series in logs has a high,
 * since its errors would otherwise compound far beyond all that has been seen.
 *
 * @param low on the series' coordinate, as is {@code high}; either is infinite where there is none
 * @param range the series' interquartile range
 */
public record Barrier(double low, double high, double range) implements Serializable {
  static final Barrier NONE = new Barrier(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);

  private static final int LEAST_YEARS = 20;

  /**
   * As shares of that range: how far below the low a path can go, and the scale on which it slows
   * above the high.
   */
  private static final double SLACK = 0.3;

  private static final double HEADROOM = 0.5;

  /** A series whose mean yearly change is within this many standard errors of 0 has no trend. */
  private static final double TRENDLESS = 2;

  /**
   * Only a series that has lately stood under this share of its record has a high. Any other may be
   * growing.
   */
  private static final double FALLEN = 0.5;

  /** That of some levels. A low that was set in the last year plainly holds nothing. */
  static Barrier of(double[] levels, Coordinate scale, Frequency frequency) {
    double[] seen = Cleaning.observed(scale.x(levels));
    int year = frequency.perYear();
    if (seen.length < LEAST_YEARS * year) {
      return NONE;
    }
    double[] quartiles = new OrderStatistics(seen).quartiles();
    double drift = Persistence.of(levels, frequency).map(Persistence::drift).orElse(Double.NaN);
    if (!(quartiles[2] > quartiles[0] && drift < TRENDLESS)) {
      return NONE;
    }
    DoubleSummaryStatistics before = Arrays.stream(seen, 0, seen.length - year).summaryStatistics();
    DoubleSummaryStatistics lately = Arrays.stream(Dense.last(seen, year)).summaryStatistics();
    return new Barrier(
        lately.getMin() >= before.getMin() ? before.getMin() : NONE.low,
        scale.log() && scale.level(lately.getMax()) < FALLEN * scale.level(before.getMax())
            ? before.getMax()
            : NONE.high,
        quartiles[2] - quartiles[0]);
  }

  /** The same without a record that a value is known to break. */
  Barrier reaching(double x) {
    return new Barrier(x < low ? NONE.low : low, x > high ? NONE.high : high, range);
  }

  /** It keeps values in their order, and leaves alone those between the records. */
  double bend(double x) {
    if (x > high) {
      return high + HEADROOM * range * StrictMath.log1p((x - high) / (HEADROOM * range));
    }
    double slack = SLACK * range;
    return x < low ? low - slack * (low - x) / (slack + low - x) : x;
  }
}
