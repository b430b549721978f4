package org.fmmde.model.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Range;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;

/**
 * The levels that a series can have: those that the user gives, or else those that its kind
 * implies. One that has never been negative is assumed to stay so, and a percentage of a whole
 * stays under 100.
 *
 * @param limits either is infinite where there is none
 * @param seen the lowest and the highest level that it has had, or is supposed to have
 */
public record Bounds(Range limits, Range seen) implements Serializable {
  private static final Pattern SHARE = Pattern.compile("(?i)%|pct|percent|share");

  /** In standard errors, how much better the logit must fit where the name says nothing. */
  private static final double EVIDENCE = 2.7;

  /** Those of some levels with no ceiling but the user's. There must be a level. */
  static Bounds of(Series series, double[] levels) {
    DoubleSummaryStatistics range = Arrays.stream(Cleaning.observed(levels)).summaryStatistics();
    Range usual = new Range(range.getMin() < 0 ? Range.ALL.low() : 0, Range.ALL.high());
    return new Bounds(
            series.bounds() != null ? series.bounds() : usual,
            new Range(range.getMin(), range.getMax()))
        .reaching(range.getMin())
        .reaching(range.getMax());
  }

  /** The same with a ceiling of 100, where the levels are percentages of a whole. */
  Bounds capped(Series series, double[] levels, int year) {
    boolean share =
        series.bounds() == null
            && seen.low() >= 0
            && seen.high() > 50
            && seen.high() <= 100
            && isShare(series.name(), Dense.last(levels, (Lookback.MEDIUM + 1) * year), year);
    return share ? new Bounds(new Range(0, 100), seen) : this;
  }

  /**
   * A share's noise shrinks as it nears 100, and an index's does not. So the logit of a share has
   * more even noise than its level or its log, and a higher likelihood.
   */
  private static boolean isShare(String name, double[] levels, int year) {
    double[] p = Arrays.stream(levels).map(level -> (level + 0.5) / 101).toArray();
    double logit = misfit(p, year, v -> StrictMath.log(v / (1 - v)), v -> 1 / (v * (1 - v)));
    double other =
        Math.min(misfit(p, year, v -> v, v -> 1), misfit(p, year, StrictMath::log, v -> 1 / v));
    return (other - logit) * Math.sqrt(p.length) > (SHARE.matcher(name).find() ? -1 : EVIDENCE)
        || Arrays.stream(levels).filter(level -> level == 100).count() > 2;
  }

  /** Minus the Laplace log-likelihood, for each value, of the changes in some yearly changes. */
  private static double misfit(
      double[] p, int year, DoubleUnaryOperator transform, DoubleUnaryOperator slope) {
    double[] noise = Moves.over(Moves.over(Arrays.stream(p).map(transform).toArray(), year), 1);
    return StrictMath.log(Arrays.stream(noise).map(Math::abs).sum())
        - Arrays.stream(
                Cleaning.observed(p),
                Math.min(year, Cleaning.observed(p).length),
                Cleaning.observed(p).length)
            .map(value -> StrictMath.log(slope.applyAsDouble(value)))
            .average()
            .orElse(Double.NaN);
  }

  /** The same for a series that is known or supposed to reach a level. A limit in its way goes. */
  Bounds reaching(double level) {
    return new Bounds(
        new Range(
            level < limits.low() ? Range.ALL.low() : limits.low(),
            level > limits.high() ? Range.ALL.high() : limits.high()),
        new Range(Math.min(seen.low(), level), Math.max(seen.high(), level)));
  }

  /** The forecast nearest to a level that is no more than halfway from a record to its limit. */
  public double limit(double level) {
    return Math.max(
        (limits.low() + seen.low()) / 2, Math.min((limits.high() + seen.high()) / 2, level));
  }

  /**
   * A draw's level. Beyond halfway from its forecast to a limit, it bends toward that limit, which
   * keeps the draws in their order. One that has been at the limit stops there instead.
   */
  double bend(double level, double forecast, boolean fromBelow) {
    double centre = limit(forecast);
    double low = limits.low();
    double high = limits.high();
    if (fromBelow && 2 * level < centre + low) {
      return low + bent(level - low, seen.low() == low ? 0 : (centre - low) / 2);
    }
    return 2 * level > centre + high
        ? high - bent(high - level, seen.high() == high ? 0 : (high - centre) / 2)
        : level;
  }

  private static double bent(double room, double knee) {
    return knee == 0 ? Math.max(0, room) : knee * knee / (2 * knee - room);
  }

  /** The least level that the floor lifts to another, in a draw around a forecast. */
  public double beneath(double level, double forecast) {
    double low = limits.low();
    double knee = seen.low() == low ? 0 : (limit(forecast) - low) / 2;
    double room = level - low;
    return room <= 0 ? Range.ALL.low() : room < knee ? low + 2 * knee - knee * knee / room : level;
  }
}
