package org.fmmde.model.distribution;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;

/** How large a series' errors tended to be around each row, by what was known there. */
public final class Volatility {
  /** The half-lives of two moving means of absolute one-step errors. */
  private static final double FAST_YEARS = 1 / 3.0;

  private static final double SLOW_YEARS = 3;

  /** The power of each. Together they are under 1, since unusual calm or turmoil tends to pass. */
  private static final double POWER = 0.4;

  /**
   * In mean absolute errors: what is added to each mean, so that a series at rest can still move.
   */
  private static final double RESTLESSNESS = 0.02;

  /** In mean absolute errors: the most that an error in a shock counts once the shock is over. */
  private static final double SHOCK_CAP = 5;

  private Volatility() {}

  /** Takes the one-step error of the forecast from each row, which is known a row later. */
  public static double[] of(double[] errors, IntPredicate shock, int year) {
    double[] sizes = new double[errors.length];
    DoubleSummaryStatistics calm = new DoubleSummaryStatistics();
    for (int t = 1; t < sizes.length; t++) {
      sizes[t] = Math.abs(errors[t - 1]);
      if (!Double.isNaN(sizes[t]) && !shock.test(t)) {
        calm.accept(sizes[t]);
      }
    }
    Dense.scale(sizes, calm.getAverage() > 0 ? 1 / calm.getAverage() : 0);
    sizes[0] = 1;
    Means full = new Means(year);
    Means capped = new Means(year);
    double[] volatility = new double[sizes.length];
    for (int t = 0; t < sizes.length; t++) {
      double during = full.add(sizes[t]);
      double after = capped.add(shock.test(t) ? Math.min(sizes[t], SHOCK_CAP) : sizes[t]);
      volatility[t] = StrictMath.pow(shock.test(t) ? during : after, POWER);
    }
    return volatility;
  }

  private record Means(MovingMean fast, MovingMean slow) {
    Means(int year) {
      this(new MovingMean(FAST_YEARS * year), new MovingMean(SLOW_YEARS * year));
    }

    double add(double size) {
      return (fast.add(size) + RESTLESSNESS) * (slow.add(size) + RESTLESSNESS);
    }
  }
}
