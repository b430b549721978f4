package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Hindcasts;

/**
 * The scale x on which a series' errors add up: its log where it grows, and otherwise its level.
 *
 * @param lowest its lowest level so far
 * @param floored whether its levels are held above 0, where it has never been negative
 */
public record Coordinate(Tcode tcode, boolean log, double lowest, boolean floored)
    implements Serializable {

  /** That of a series whose levels end with its last value. */
  public static Coordinate of(Tcode tcode, double[] levels) {
    return new Coordinate(
        tcode,
        tcode.isProportional() && levels[levels.length - 1] > 0,
        Arrays.stream(levels).filter(Double::isFinite).min().orElse(Double.NaN),
        false);
  }

  /** Whether the series has always been positive, so that its growth in percent means something. */
  public boolean isPositive() {
    return lowest > 0;
  }

  /** NaN for a level that has no log. */
  public double x(double level) {
    return !log ? level : level > 0 ? StrictMath.log(level) : Double.NaN;
  }

  /**
   * The level of a draw. Below half of the forecast, a series with a floor bends toward 0 and never
   * reaches it. The bend keeps the draws in their order.
   */
  public double level(double x, double forecast) {
    if (log) {
      return StrictMath.exp(x);
    }
    double knee = Math.max(forecast, lowest / 2) / 2;
    return floored && lowest >= 0 && x < knee ? knee * knee / (2 * knee - x) : x;
  }

  /** The same scale for a series that is supposed to reach a level. */
  public Coordinate reaching(double level) {
    return new Coordinate(tcode, log, Math.min(lowest, level), floored);
  }

  public Coordinate withFloor() {
    return new Coordinate(tcode, log, lowest, true);
  }

  /** Where x stands at a horizon, after a forecast in the units of {@link Hindcasts}. */
  double after(double now, double forecast, int horizon, int year) {
    double rate = forecast / (100 * year);
    if (!tcode.isProportional()) {
      return tcode == Tcode.LEVEL ? forecast : now + horizon * forecast;
    }
    if (!log || tcode == Tcode.LOG) {
      // Growth from a value of 0 or less means nothing, so such a series is expected to stay.
      return log ? forecast : now + 0 * forecast;
    }
    return now
        + horizon
            * (tcode == Tcode.GROWTH_DIFFERENCE ? StrictMath.log1p(Math.max(-0.9, rate)) : rate);
  }
}
