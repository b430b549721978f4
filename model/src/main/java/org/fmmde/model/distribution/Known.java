package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/**
 * A value that has been published, or is supposed, for a period that some draws forecast.
 *
 * @param draws of the measure itself, where that is not the level
 * @param level in the units of the measure
 */
public record Known(Draws draws, Measure measure, Period period, double level)
    implements Serializable {
  public Known(Draws draws, Period period, double level) {
    this(draws, Measure.LEVEL, period, level);
  }

  /** A value of any measure of a series. */
  public static Known of(Draws series, Measure measure, Period period, double value) {
    if (measure == Measure.LEVEL) {
      return new Known(series, period, value);
    }
    double[] history = {value};
    Draws one =
        new Draws(
            series.series(),
            Coordinate.of(Tcode.LEVEL, history),
            period.plus(-1),
            history,
            history,
            new double[1][],
            series.pastErrors());
    return new Known(
        one.withAll(new double[][] {series.measured(measure, period)}), measure, period, value);
  }

  /** The published values in the first few periods that some draws forecast, and in their last. */
  public static List<Known> published(Draws draws, InformationSet known, int first) {
    return draws.span().periods().stream()
        .filter(period -> draws.step(period) < first || period.equals(draws.span().last()))
        .map(period -> new Known(draws, period, known.published(draws.series(), period)))
        .filter(value -> Double.isFinite(value.surprise()))
        .toList();
  }

  /** How far it lies from its forecast, on the series' coordinate. */
  public double surprise() {
    return draws.coordinate().x(level) - draws.point()[draws.step(period)];
  }

  /** The level that was forecast. */
  public double expected() {
    return draws.coordinate().level(draws.point()[draws.step(period)]);
  }

  /** The surprise in standard deviations of the forecast's error; 0 where that has none. */
  public double standardised() {
    return surprise() * unit();
  }

  /** Each draw's error in the same units. */
  double[] standardisedErrors() {
    double[] errors = draws.errors()[draws.step(period)].clone();
    Dense.scale(errors, unit());
    return errors;
  }

  /** One over the standard deviation of the error; 0 where that has none. */
  double unit() {
    double[] errors = draws.errors()[draws.step(period)];
    double deviation = Dense.rms(errors);
    return deviation > 0 ? 1 / deviation : 0;
  }
}
