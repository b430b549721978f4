package org.fmmde.model.distribution;

import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * Turns an h-step target back into what a reader thinks in: a level, or growth in percent a year.
 *
 * @param last the series' level at the origin
 * @param previous its level one period earlier
 */
public record Units(Tcode tcode, Frequency frequency, double last, double previous) {
  /** Those of a series at an origin. Transformed values stay as they are. */
  public static Units at(InformationSet known, Series series, Period origin) {
    if (!known.hasLevels()) {
      return new Units(Tcode.LEVEL, origin.frequency(), Double.NaN, Double.NaN);
    }
    Panel one = known.levels(series);
    return new Units(
        series.tcode(), origin.frequency(), one.value(0, origin), one.value(0, origin.plus(-1)));
  }

  /** Those at the origin of some draws. */
  public static Units after(Draws draws) {
    double[] history = draws.history();
    return new Units(
        draws.series().tcode(),
        draws.last().frequency(),
        history[history.length - 1],
        history[history.length - 2]);
  }

  /** Some draws, moved to a forecast of the h-step target at each step. */
  public static Draws around(Draws draws, double[] targets) {
    Units units = after(draws);
    double[] point =
        Dense.vector(targets.length, step -> units.x(targets[step], step + 1, draws.coordinate()));
    return draws.around(point);
  }

  /** What the place on a coordinate gains, near a target, for each unit that the target gains. */
  public double slope(double target, int horizon, Coordinate coordinate) {
    return x(target + 0.5, horizon, coordinate) - x(target - 0.5, horizon, coordinate);
  }

  /**
   * The place on a coordinate that a target implies. A series that cannot grow from its level stays
   * there.
   */
  public double x(double target, int horizon, Coordinate coordinate) {
    double x = coordinate.x(isRate() && !coordinate.log() ? last : level(target, horizon));
    return Double.isFinite(x) ? x : coordinate.x(last);
  }

  /** The target that implies a level: the inverse of {@link #level}. */
  public double target(double level, int horizon) {
    double scale = tcode.scale(frequency);
    return switch (tcode) {
      case LEVEL -> level;
      case DIFFERENCE -> (level - last) / horizon;
      case SECOND_DIFFERENCE -> (level - last) / horizon - (last - previous);
      case LOG -> StrictMath.log(level);
      case LOG_DIFFERENCE -> scale * StrictMath.log(level / last) / horizon;
      case LOG_SECOND_DIFFERENCE -> scale * StrictMath.log(level / last) / horizon - latestValue();
      case GROWTH_DIFFERENCE ->
          scale * (StrictMath.pow(level / last, 1.0 / horizon) - 1) - latestValue();
    };
  }

  /** Whether the natural value is a growth rate, and not a level. */
  public boolean isRate() {
    return tcode.isGrowth();
  }

  /** The level at the horizon, or the mean growth rate up to it. */
  public double value(double target, int horizon) {
    return switch (tcode) {
      case LEVEL, LOG_DIFFERENCE -> target;
      case DIFFERENCE -> last + horizon * target;
      case SECOND_DIFFERENCE -> last + horizon * (last - previous + target);
      case LOG -> StrictMath.exp(target);
      case LOG_SECOND_DIFFERENCE, GROWTH_DIFFERENCE -> target + latestValue();
    };
  }

  /** The natural value at the origin itself: its level, or its growth over the last period. */
  public double latestValue() {
    double growth =
        tcode == Tcode.GROWTH_DIFFERENCE ? last / previous - 1 : StrictMath.log(last / previous);
    return isRate() ? tcode.scale(frequency) * growth : last;
  }

  /** The level that a target implies. For tcode 7 it takes growth to be even over the horizon. */
  public double level(double target, int horizon) {
    if (!isRate()) {
      return value(target, horizon);
    }
    double growth = value(target, horizon) / tcode.scale(frequency);
    return last
        * (tcode == Tcode.GROWTH_DIFFERENCE
            ? StrictMath.pow(1 + growth, horizon)
            : StrictMath.exp(growth * horizon));
  }
}
