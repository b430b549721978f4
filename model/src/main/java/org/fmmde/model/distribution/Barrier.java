package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Persistence;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * The record low of a series that has gone up and down for decades without a trend, such as an
 * unemployment rate. Its paths may pass that low, but not by much.
 *
 * @param low on the series' coordinate
 * @param slack how far below it a path can go
 */
public record Barrier(double low, double slack) implements Serializable {
  static final Barrier NONE = new Barrier(Double.NEGATIVE_INFINITY, 1);

  private static final int LEAST_YEARS = 20;

  /** As a share of the series' interquartile range. */
  private static final double SLACK = 0.3;

  /** A series whose mean yearly change is within this many standard errors of 0 has no trend. */
  private static final double TRENDLESS = 2;

  /** That of some values. A series that has set a record in its last year is plainly not held. */
  static Barrier of(double[] x, Frequency frequency) {
    double[] seen = Cleaning.observed(x);
    int year = frequency.perYear();
    if (seen.length < LEAST_YEARS * year) {
      return NONE;
    }
    double low = Arrays.stream(seen, 0, seen.length - year).min().orElseThrow();
    double[] quartiles = new OrderStatistics(seen).quartiles();
    boolean held =
        quartiles[2] > quartiles[0]
            && Arrays.stream(seen).allMatch(value -> value >= low)
            && Persistence.of(seen, frequency).filter(one -> one.drift() < TRENDLESS).isPresent();
    return held ? new Barrier(low, SLACK * (quartiles[2] - quartiles[0])) : NONE;
  }

  /** It keeps values in their order, and leaves alone those above the low. */
  double bend(double x) {
    return x >= low ? x : low - slack * (low - x) / (slack + low - x);
  }
}
