package org.fmmde.model.scenario;

import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Measure;

/** What a number in a scenario or an event is measured from. */
public enum Basis {
  /** It is the value itself. */
  ABSOLUTE,
  /** It is added to the baseline's mean. */
  POINTS,
  /** It is a percentage of the baseline's mean, and is added to it. */
  PERCENT;

  /** The value that a number stands for, in a measure and a period of a baseline. */
  double value(double number, Draws baseline, Measure measure, Period period) {
    double mean = measure.of(baseline.forecast(), period)[0];
    return switch (this) {
      case ABSOLUTE -> number;
      case POINTS -> mean + number;
      case PERCENT -> mean * (1 + number / 100);
    };
  }
}
