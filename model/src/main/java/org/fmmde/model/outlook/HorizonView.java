package org.fmmde.model.outlook;

import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Units;

/**
 * One step of a series' draws, in the terms of its h-step target.
 *
 * @param fitted the model's forecast of that target, before any nowcast or floor
 */
public record HorizonView(Draws draws, int horizon, double fitted) {
  private double level() {
    return draws.coordinate().level(draws.point()[horizon - 1]);
  }

  Band levels() {
    double[] ends = draws.quantiles(horizon - 1, 5, 16, 84, 95);
    return new Band(level(), ends[1], ends[2], ends[0], ends[3]);
  }

  /** The forecast. Where nothing has moved it, it is the fitted one to the last bit. */
  public double target() {
    Units units = Units.after(draws);
    double x = units.x(fitted, horizon, draws.coordinate());
    double target = units.target(level(), horizon);
    boolean unmoved = level() == (draws.coordinate().log() ? StrictMath.exp(x) : x);
    return (unmoved && hasOrder()) || !Double.isFinite(target) ? fitted : target;
  }

  /** The growth of a series that is 0 or less has no order, and so no interval. */
  private boolean hasOrder() {
    return !draws.series().tcode().isGrowth() || draws.coordinate().log();
  }

  Band targets(Band levels) {
    Units units = Units.after(draws);
    Band ends = levels.map(level -> hasOrder() ? units.target(level, horizon) : Double.NaN);
    return new Band(target(), ends.lower68(), ends.upper68(), ends.lower90(), ends.upper90());
  }
}
