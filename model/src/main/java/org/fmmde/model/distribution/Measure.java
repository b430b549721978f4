package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;

/** A number that people quote about a series. */
public enum Measure {
  /** The series in its own units. */
  LEVEL,
  /** The change on a year before, in percent. */
  YOY,
  /** A quarter's mean level. */
  QUARTER,
  /** The change in the quarter's mean, in percent at an annual rate, compounded. */
  QUARTER_GROWTH,
  /**
   * The level less the period before's, as in payroll gains; over a longer period, the mean of
   * those.
   */
  CHANGE,
  /** The change on the period before, in percent and not annualised, as in monthly inflation. */
  GROWTH,
  /** The quarter's mean, in percent on a year before, as in Q4 on Q4. */
  QUARTER_YOY,
  /** A calendar year's mean level. */
  YEAR,
  /** The change in the year's mean, in percent. */
  YEAR_GROWTH;

  /** The measure of a name, in any letter case. */
  public static Optional<Measure> named(String name) {
    return Arrays.stream(values()).filter(one -> one.toString().equalsIgnoreCase(name)).findFirst();
  }

  /** The frequency of its periods, for a series of some frequency. */
  public Frequency frequency(Frequency series) {
    return switch (this) {
      case LEVEL, YOY, CHANGE, GROWTH -> series;
      case QUARTER, QUARTER_GROWTH, QUARTER_YOY -> Frequency.QUARTERLY;
      case YEAR, YEAR_GROWTH -> Frequency.ANNUAL;
    };
  }

  /** Whether it is a level or a mean of levels, and no comparison with an earlier period. */
  public boolean isLevel() {
    return this == LEVEL || this == QUARTER || this == YEAR;
  }

  /** Whether it is a change in percent, and not in the series' own units. */
  public boolean isGrowth() {
    return !isLevel() && this != CHANGE;
  }

  /**
   * Whether it means anything for a series. Growth does not, where the series has been 0 or less.
   */
  public boolean suits(Coordinate coordinate) {
    return !isGrowth() || coordinate.isPositive();
  }

  /** The periods of this measure that some forecast periods bear on, and do not stop short of. */
  public List<Period> periods(Span forecast) {
    Frequency frequency = frequency(forecast.first().frequency());
    Period first = forecast.first().as(frequency);
    Period last = forecast.last().lastComplete(frequency);
    return first.isAfter(last) ? List.of() : new Span(first, last).periods();
  }

  /** Its value in a period, along each path. Callers may share the array. */
  public double[] of(Levels levels, Period period) {
    Frequency own = levels.last().frequency();
    if (this == CHANGE && period.frequency() != own) {
      Span span = period.in(own);
      double[] pace = Dense.plus(levels.at(span.last()), -1, levels.at(span.first().plus(-1)));
      Dense.scale(pace, 1.0 / span.length());
      return pace;
    }
    double[] now = levels.over(period);
    if (isLevel()) {
      return now;
    }
    boolean onYear = this == YOY || this == QUARTER_YOY;
    double[] before = levels.over(period.plus(onYear ? -period.frequency().perYear() : -1));
    double[] values = new double[now.length];
    for (int d = 0; d < values.length; d++) {
      double ratio = now[d] / before[d];
      values[d] =
          this == CHANGE
              ? now[d] - before[d]
              : 100 * ((this == QUARTER_GROWTH ? (ratio * ratio) * (ratio * ratio) : ratio) - 1);
    }
    return values;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
