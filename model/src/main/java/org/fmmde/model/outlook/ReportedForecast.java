package org.fmmde.model.outlook;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.forecast.ModelId;

/**
 * One model's forecast of one target at one horizon, as a reader meets it.
 *
 * @param intervals the forecast and its intervals, in the units of the h-step target
 * @param value the same in natural units
 * @param level the level that it implies; NaN where the data has no levels
 */
public record ReportedForecast(
    HorizonForecast source,
    Intervals intervals,
    Band value,
    Unit unit,
    double level,
    DriverSummary drivers)
    implements Serializable {

  /** What a natural value is. */
  public enum Unit {
    LEVEL,
    /** Mean growth up to the horizon, in percent a year. */
    GROWTH,
    /** The h-step target itself, where the data has no levels. */
    TRANSFORMED
  }

  /** What is forecast, and by which model. */
  public record Subject(String target, int horizon, ModelId model) implements Serializable {}

  static ReportedForecast of(HorizonForecast source, VintageFit fit) {
    Series target = source.target();
    Period origin = source.point().origin();
    int horizon = source.horizon();
    boolean hasLevels = fit.known().hasLevels();
    Intervals intervals = source.intervals();
    if (hasLevels && fit.lineup().model(source.model()).hasHindcasts()) {
      Draws errors = fit.errors(target, origin, horizon);
      intervals =
          Intervals.drawn(
              source.point().forecast(), horizon, errors.on(errors.coordinate().withFloor()));
    }
    Units units = Units.at(fit.known(), target, origin);
    return new ReportedForecast(
        source,
        intervals,
        intervals.band().map(value -> units.value(value, horizon)),
        !hasLevels ? Unit.TRANSFORMED : units.isRate() ? Unit.GROWTH : Unit.LEVEL,
        hasLevels ? units.level(intervals.band().centre(), horizon) : Double.NaN,
        DriverSummary.of(
            fit.at(origin).drivers(source.weights(), target, horizon),
            fit.at(origin).predictors()));
  }

  public Subject subject() {
    return new Subject(source.target().name(), source.horizon(), source.model());
  }

  /** The period that is forecast. */
  public Period period() {
    return source.point().origin().plus(source.horizon());
  }
}
