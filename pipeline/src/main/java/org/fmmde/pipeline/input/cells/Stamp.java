package org.fmmde.pipeline.input.cells;

import java.time.LocalDate;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.util.Optional;

/**
 * A date as it was written. What it leaves open, only its whole column can settle.
 *
 * @param month a quarter's last; may be out of range
 * @param day 1 where none was written
 * @param time where one was written with its offset from UTC
 */
public record Stamp(Kind kind, int year, int month, int day, Optional<OffsetTime> time) {
  /** What was written beside the year. */
  public enum Kind {
    DAY,
    /** Two numbers, of which either may be the month. */
    EITHER_ORDER,
    MONTH,
    /** One number, which may count months or quarters. */
    NUMBERED,
    QUARTER,
    /** Nothing, or a word for the whole year or for half of it. */
    YEAR
  }

  public static Stamp of(Kind kind, int year, int month, int day) {
    return new Stamp(kind, year, month, day, Optional.empty());
  }

  public static Stamp of(LocalDate day) {
    return of(Kind.DAY, day.getYear(), day.getMonthValue(), day.getDayOfMonth());
  }

  /** Whether it dates a day, a month or a quarter. */
  public boolean isDate() {
    return kind != Kind.YEAR;
  }

  /** The day, in one reading; nothing where that gives no real date. */
  public Optional<LocalDate> day(boolean dayFirst) {
    boolean swapped = dayFirst && kind == Kind.EITHER_ORDER;
    int m = swapped ? day : month;
    int d = swapped ? month : day;
    boolean real = year >= 1000 && m >= 1 && m <= 12 && YearMonth.of(year, m).isValidDay(d);
    return real ? Optional.of(LocalDate.of(year, m, d)) : Optional.empty();
  }
}
