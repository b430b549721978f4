package org.fmmde.model.distribution;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;

/**
 * A {@link Known} value beside its forecast, without the draws.
 *
 * @param standardised the surprise in standard deviations of the forecast's error
 */
public record Surprise(
    Series series, Period period, double expected, double actual, double standardised)
    implements Serializable {

  public static Surprise of(Known value) {
    return new Surprise(
        value.draws().series(),
        value.period(),
        value.expected(),
        value.level(),
        value.standardised());
  }

  /** In the series' own units. */
  public double size() {
    return actual - expected;
  }
}
