package org.fmmde.model.distribution;

import java.io.Serializable;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Hindcasts;

/**
 * The scale x on which a series' errors add up: its log where it grows, and otherwise its level.
 *
 * @param lowest its lowest level so far
 * @param floored whether its levels are held above 0, where it has never been negative, and to its
 *     grain and its barrier
 */
public record Coordinate(
    Tcode tcode, boolean log, double lowest, Grain grain, Barrier barrier, boolean floored)
    implements Serializable {

  /** That of a series whose levels end with its last value. */
  public static Coordinate of(Tcode tcode, double[] levels) {
    double lowest = Double.NaN;
    for (double level : levels) {
      lowest = Double.isFinite(level) && !(level > lowest) ? level : lowest;
    }
    return new Coordinate(
        tcode,
        tcode.isProportional() && levels[levels.length - 1] > 0,
        lowest,
        Grain.SMOOTH,
        Barrier.NONE,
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

  /** The same for each of some levels. */
  public double[] x(double[] levels) {
    double[] x = levels.clone();
    for (int t = 0; log && t < x.length; t++) {
      x[t] = x(levels[t]);
    }
    return x;
  }

  /** The level of a point forecast. */
  public double level(double x) {
    return bent(x, x);
  }

  /** The level of a draw around a forecast. */
  public double level(double x, double forecast) {
    return floored ? grain.round(bent(x, forecast)) : bent(x, forecast);
  }

  /**
   * Below half of the forecast, a series with a floor bends toward 0, which keeps the draws in
   * their order. One that has been 0 stops there instead.
   */
  private double bent(double x, double forecast) {
    double held = floored ? barrier.bend(x) : x;
    double level = log ? StrictMath.exp(held) : held;
    if (!floored) {
      return level;
    }
    level = grain.settle(level);
    if (log || lowest < 0 || level == grain.rest()) {
      return level;
    }
    double knee = knee(forecast);
    return lowest == 0
        ? Math.max(0, level)
        : level < knee ? knee * knee / (2 * knee - level) : level;
  }

  private double knee(double forecast) {
    return Math.max(forecast, lowest / 2) / 2;
  }

  /** Whether its draws are bent to stay above 0. */
  public boolean hasFloor() {
    return floored && !log && lowest >= 0;
  }

  /** The least x that such a floor lifts to a level, in a draw around a forecast. */
  public double beneath(double level, double forecast) {
    double knee = lowest == 0 ? 0 : knee(forecast);
    return level <= 0
        ? Double.NEGATIVE_INFINITY
        : level < knee ? 2 * knee - knee * knee / level : level;
  }

  /** The same scale for a series that is known or supposed to reach a level, whatever its grain. */
  public Coordinate reaching(double level) {
    boolean suits = grain.round(grain.settle(level)) == level;
    return new Coordinate(
        tcode,
        log,
        Math.min(lowest, level),
        suits ? grain : Grain.SMOOTH,
        barrier.reaching(x(level)),
        floored);
  }

  /** The same scale for a series that may take any value. */
  public Coordinate smooth() {
    return new Coordinate(tcode, log, lowest, Grain.SMOOTH, barrier, floored);
  }

  /** The same scale with the grain and the barrier that some levels show. */
  public Coordinate shapedBy(double[] levels, Frequency frequency) {
    Barrier records = Barrier.of(levels, withoutFloor(), frequency);
    return new Coordinate(
        tcode, log, lowest, Grain.of(levels, frequency.perYear()), records, floored);
  }

  /** The levels of some draws, and of their forecast, which comes last. */
  public double[] levels(double[] all) {
    double forecast = all[all.length - 1];
    double[] levels = new double[all.length];
    for (int d = 0; d < all.length - 1; d++) {
      levels[d] = level(all[d], forecast);
    }
    levels[all.length - 1] = level(forecast);
    return levels;
  }

  Coordinate withoutBarrier() {
    return new Coordinate(tcode, log, lowest, grain, Barrier.NONE, floored);
  }

  public Coordinate withoutFloor() {
    return new Coordinate(tcode, log, lowest, grain, barrier, false);
  }

  public Coordinate withFloor() {
    return new Coordinate(tcode, log, lowest, grain, barrier, true);
  }

  /** Where x stands at a horizon, after a forecast in the units of {@link Hindcasts}. */
  public double after(double now, double forecast, int horizon, int year) {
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

  /** The forecast that takes x from one value to another: the inverse of {@link #after}. */
  public double before(double now, double then, int horizon, int year) {
    double pace = (then - now) / horizon;
    return switch (tcode) {
      case LEVEL, LOG -> then;
      case DIFFERENCE, SECOND_DIFFERENCE -> pace;
      case LOG_DIFFERENCE, LOG_SECOND_DIFFERENCE -> 100 * year * pace;
      case GROWTH_DIFFERENCE -> 100 * year * StrictMath.expm1(pace);
    };
  }
}
