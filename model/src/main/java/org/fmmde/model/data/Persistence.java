package org.fmmde.model.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * How a series moves from one year to the next, which suggests its code. Years are compared, so a
 * seasonal pattern does not mislead.
 *
 * @param reversion the variance of its yearly changes over twice that of its values: near 1 where
 *     it forgets its past within a year, and near 0 where it wanders or trends
 * @param drift its mean yearly change, in standard errors
 */
public record Persistence(double reversion, double drift, double lowest, double highest) {
  /** The years of values that are needed. */
  public static final int YEARS = 3;

  /** A series that stays under this may be a rate in percent, which can reach 0 one day. */
  private static final double HIGHEST_RATE = 30;

  /** That of some levels, in logs where all are positive; nothing where they are too few. */
  public static Optional<Persistence> of(double[] levels, Frequency frequency) {
    int year = frequency.perYear();
    DoubleSummaryStatistics range = Arrays.stream(Cleaning.observed(levels)).summaryStatistics();
    double[] x = range.getMin() > 0 ? Tcode.LOG.apply(levels) : levels;
    double[] changes = Moves.over(x, year);
    if (changes.length < (YEARS - 1) * year) {
      return Optional.empty();
    }
    Moments values = Moments.of(Cleaning.observed(x));
    Moments change = Moments.of(changes);
    double ratio = change.deviation() / values.deviation();
    return Optional.of(
        new Persistence(
            values.varies() ? ratio * ratio / 2 : 1,
            Math.abs(change.mean())
                / change.deviation()
                * Math.sqrt((double) changes.length / year),
            range.getMin(),
            range.getMax()));
  }

  /** The code that suits: 1 or 4 for a series that reverts, and otherwise 2 or 5. */
  public Tcode tcode() {
    boolean large = lowest > 0 && highest > HIGHEST_RATE;
    if (reversion > 0.5 && !trends()) {
      return large && highest > 2 * lowest ? Tcode.LOG : Tcode.LEVEL;
    }
    return large || (lowest > 0 && drift > 3) ? Tcode.LOG_DIFFERENCE : Tcode.DIFFERENCE;
  }

  /** Whether the series trends so plainly that it cannot be modelled as a level. */
  public boolean trends() {
    return reversion < 0.1 && drift > 4;
  }
}
