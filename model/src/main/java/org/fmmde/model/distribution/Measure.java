package org.fmmde.model.distribution;

import java.util.List;
import java.util.Locale;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;

/** A number that people quote about a series. */
public enum Measure {
  /** The series in its own units. */
  LEVEL,
  /** The change on a year before, in percent. */
  YOY,
  /** A quarter's mean level. */
  QUARTER,
  /** The change in the quarter's mean, in percent at an annual rate, compounded. */
  QUARTER_GROWTH;

  public boolean isQuarterly() {
    return this == QUARTER || this == QUARTER_GROWTH;
  }

  /** Whether it is a change in percent, and not in the series' own units. */
  public boolean isGrowth() {
    return this != LEVEL && this != QUARTER;
  }

  /**
   * Whether it means anything for a series. Growth does not, where the series has been 0 or less.
   */
  public boolean suits(Coordinate coordinate) {
    return !isGrowth() || coordinate.isPositive();
  }

  /** The periods of this measure that some forecast periods bear on, and do not stop short of. */
  public List<Period> periods(Span forecast) {
    if (!isQuarterly()) {
      return forecast.periods();
    }
    Period first = forecast.first().as(Frequency.QUARTERLY);
    Period last = forecast.last().lastComplete(Frequency.QUARTERLY);
    return first.isAfter(last) ? List.of() : new Span(first, last).periods();
  }

  /** Its value in a period, along each path. */
  public double[] of(Levels levels, Period period) {
    Frequency frequency = levels.last().frequency();
    return switch (this) {
      case LEVEL -> levels.at(period);
      case YOY -> growth(levels.at(period), levels.at(period.plus(-frequency.perYear())), false);
      case QUARTER -> levels.mean(period.in(frequency));
      case QUARTER_GROWTH ->
          growth(QUARTER.of(levels, period), QUARTER.of(levels, period.plus(-1)), true);
    };
  }

  private static double[] growth(double[] now, double[] before, boolean annualised) {
    double[] percent = new double[now.length];
    for (int d = 0; d < now.length; d++) {
      double ratio = now[d] / before[d];
      percent[d] = 100 * ((annualised ? (ratio * ratio) * (ratio * ratio) : ratio) - 1);
    }
    return percent;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
