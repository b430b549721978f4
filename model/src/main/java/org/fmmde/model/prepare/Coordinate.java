package org.fmmde.model.prepare;

import java.io.Serializable;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Range;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Hindcasts;

/**
 * The scale x on which a series' errors add up, which is its log where it grows and otherwise its
 * level, and the values that it can take.
 *
 * @param floored whether its levels are held to its bounds, its grain and its barrier
 */
public record Coordinate(
    Tcode tcode, boolean log, Bounds bounds, Grain grain, Barrier barrier, boolean floored)
    implements Serializable {

  /** That of a series with some levels. */
  public static Coordinate of(Series series, double[] levels) {
    double[] seen = Cleaning.observed(levels);
    return new Coordinate(
        series.tcode(),
        series.tcode().isProportional() && seen.length > 0 && seen[seen.length - 1] > 0,
        Bounds.of(series, seen),
        Grain.SMOOTH,
        Barrier.NONE,
        false);
  }

  /** The same with all that its published levels show, of which the last is that of a period. */
  public static Coordinate shaped(Series series, double[] levels, Habit habit, Period last) {
    Coordinate plain = of(series, levels);
    return Cleaning.observed(levels).length == 0
        ? plain
        : new Coordinate(
            plain.tcode,
            plain.log,
            plain.bounds.capped(series, levels, last.frequency().perYear()),
            Grain.of(levels, habit, last),
            plain.log && series.bounds() == null
                ? Barrier.of(plain.x(levels), last.frequency().perYear())
                : Barrier.NONE,
            false);
  }

  /** Whether the series has always been positive, so that its growth in percent means something. */
  public boolean isPositive() {
    return bounds.seen().low() > 0;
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

  private double bent(double x, double forecast) {
    double held = floored ? barrier.bend(x) : x;
    double level = log ? StrictMath.exp(held) : held;
    if (!floored) {
      return level;
    }
    level = grain.settle(level);
    // The draws of a log need no floor at 0.
    boolean fromBelow = !log || bounds.limits().low() > 0;
    return level == grain.rest() || (!fromBelow && bounds.limits().high() == Range.ALL.high())
        ? level
        : bounds.bend(level, log ? StrictMath.exp(forecast) : forecast, fromBelow);
  }

  /** Whether its draws are bent to stay above a floor. */
  public boolean hasFloor() {
    return floored && !log && bounds.limits().low() > Range.ALL.low();
  }

  /** The same scale for a series that is known or supposed to reach a level, whatever its grain. */
  public Coordinate reaching(double level) {
    if (Double.isNaN(level)) {
      return this;
    }
    boolean suits = grain.round(grain.settle(level)) == level;
    return new Coordinate(
        tcode,
        log,
        bounds.reaching(level),
        suits ? grain : grain.smooth(),
        barrier.reaching(x(level)),
        floored);
  }

  /** The same scale for a series that may take any value. */
  public Coordinate smooth() {
    return new Coordinate(tcode, log, bounds, grain.smooth(), barrier, floored);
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

  public Coordinate withoutBarrier() {
    return new Coordinate(tcode, log, bounds, grain, Barrier.NONE, floored);
  }

  public Coordinate withoutFloor() {
    return new Coordinate(tcode, log, bounds, grain, barrier, false);
  }

  public Coordinate withFloor() {
    return new Coordinate(tcode, log, bounds, grain, barrier, true);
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
