package org.fmmde.model.outlook;

import java.util.List;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.kernel.Dense;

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
    double[] ends = Quantiles.of(draws.levels(horizon - 1), 5, 16, 84, 95);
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

  /** The fitted forecast's drivers, with what each series' later values add through a nowcast. */
  public Drivers drivers(Drivers ofFit, JointForecast joint, List<Series> predictors) {
    double[] parts = ofFit.contributions().clone();
    Dense.scale(parts, joint.replaced().contains(draws.series()) ? 0 : 1);
    Shifts shifts = joint.nowcasts().get(draws.series());
    double slope = Units.after(draws).slope(fitted, horizon, draws.coordinate());
    for (int i = 0; shifts != null && slope != 0 && i < parts.length; i++) {
      double[] path = shifts.bySource().get(predictors.get(i));
      parts[i] += path == null ? 0 : path[horizon - 1] / slope;
    }
    return Drivers.ofTotal(target(), parts);
  }
}
