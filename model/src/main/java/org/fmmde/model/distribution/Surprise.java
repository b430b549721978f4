package org.fmmde.model.distribution;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;

/**
 * A value that is published or supposed, beside its forecast.
 *
 * @param standardised the surprise in standard deviations of the forecast's error
 */
public record Surprise(
    Series series, Period period, double expected, double actual, double standardised)
    implements Serializable {

  /** That of a level in one of the periods that some draws forecast. */
  public static Surprise of(Draws draws, Period period, double level) {
    int step = draws.step(period);
    double deviation = Dense.rms(draws.errors()[step]);
    double surprise = draws.coordinate().x(level) - draws.point()[step];
    return new Surprise(
        draws.series(),
        period,
        draws.coordinate().level(draws.point()[step]),
        level,
        surprise * (deviation > 0 ? 1 / deviation : 0));
  }

  /** In the series' own units. */
  public double size() {
    return actual - expected;
  }
}
