package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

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

  public static final List<Measure> ALL = List.of(values());

  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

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
    double[] now = level(levels, period);
    if (isLevel()) {
      return now;
    }
    double[] before = before(levels, period);
    int length = period.in(levels.last().frequency()).length();
    double[] values = new double[now.length];
    for (int d = 0; d < values.length; d++) {
      double ratio = now[d] / before[d];
      values[d] =
          this == CHANGE
              ? (now[d] - before[d]) / length
              : 100 * ((this == QUARTER_GROWTH ? (ratio * ratio) * (ratio * ratio) : ratio) - 1);
    }
    return values;
  }

  /** The level that it reads in a period: the mean, or for a change the last. */
  public double[] level(Levels levels, Period period) {
    return this == CHANGE ? levels.at(period.as(levels.last().frequency())) : levels.over(period);
  }

  /** The level that it compares that one with. */
  private double[] before(Levels levels, Period period) {
    boolean onYear = this == YOY || this == QUARTER_YOY;
    return level(levels, period.plus(onYear ? -period.frequency().perYear() : -1));
  }

  /** What the {@link #level} of each path would have to be, for this measure to have a value. */
  public double[] levelAt(double value, Levels levels, Period period) {
    double[] before = before(levels, period);
    double change = value * period.in(levels.last().frequency()).length();
    double ratio = StrictMath.pow(Math.max(0, 1 + value / 100), this == QUARTER_GROWTH ? 0.25 : 1);
    return Dense.vector(
        before.length,
        d -> isLevel() ? value : this == CHANGE ? before[d] + change : before[d] * ratio);
  }

  @Override
  public String toString() {
    return text;
  }
}
