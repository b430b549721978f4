package org.fmmde.model.data;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;

/**
 * A month, written 2008-12, a quarter, written 2008Q4, or a calendar year.
 *
 * @param index periods since the start of year 0
 */
public record Period(Frequency frequency, int index) implements Comparable<Period>, Serializable {
  private static final Pattern TEXT =
      Pattern.compile("(\\d{4})(?:-(0?[1-9]|1[0-2])|-?[Qq]([1-4]))");

  /** The month, quarter or year that holds a calendar month, 1 to 12. */
  public static Period of(Frequency frequency, int year, int month) {
    return new Period(
        frequency, year * frequency.perYear() + (month - 1) * frequency.perYear() / 12);
  }

  public static Period of(LocalDate day) {
    return new Period(Frequency.DAILY, (int) day.toEpochDay());
  }

  /** The last day of this period. */
  public LocalDate lastDay() {
    return frequency == Frequency.DAILY
        ? LocalDate.ofEpochDay(index)
        : YearMonth.of(year(), month()).atEndOfMonth();
  }

  public LocalDate firstDay() {
    return plus(-1).lastDay().plusDays(1);
  }

  /** The period that holds a day. */
  public static Period holding(LocalDate day, Frequency frequency) {
    return frequency == Frequency.DAILY
        ? of(day)
        : of(frequency, day.getYear(), day.getMonthValue());
  }

  /** Reads {@code 2008-12} or {@code 2008Q4}. */
  public static Period parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "'" + text + "' is not a month such as 2008-12 or a quarter such as 2008Q4");
    }
    int year = Integer.parseInt(parts.group(1));
    return parts.group(2) != null
        ? of(Frequency.MONTHLY, year, Integer.parseInt(parts.group(2)))
        : of(Frequency.QUARTERLY, year, 3 * Integer.parseInt(parts.group(3)));
  }

  /** Reads a month, a quarter, or a calendar year such as {@code 2008}. */
  public static Period parseOrYear(String text) {
    String bare = text.strip();
    return bare.length() == 4 && bare.chars().allMatch(c -> c >= '0' && c <= '9')
        ? new Period(Frequency.ANNUAL, Integer.parseInt(bare))
        : parse(text);
  }

  public static Period earlier(Period a, Period b) {
    return a.isAfter(b) ? b : a;
  }

  public static Period later(Period a, Period b) {
    return a.isAfter(b) ? a : b;
  }

  public int year() {
    return frequency == Frequency.DAILY ? lastDay().getYear() : index / frequency.perYear();
  }

  /** The last calendar month of this period, 1 to 12. */
  public int month() {
    return frequency == Frequency.DAILY
        ? lastDay().getMonthValue()
        : (index % frequency.perYear() + 1) * 12 / frequency.perYear();
  }

  /** The period of another frequency that holds this one's end. */
  public Period as(Frequency other) {
    return other == Frequency.DAILY ? of(lastDay()) : of(other, year(), month());
  }

  /** The last period of the same or a lower frequency that is over once this one is. */
  public Period lastComplete(Frequency other) {
    return plus(1).as(other).plus(-1);
  }

  /** The periods of the same or a higher frequency that this one consists of. */
  public Span in(Frequency other) {
    return new Span(plus(-1).as(other).plus(1), as(other));
  }

  public Period plus(int periods) {
    return new Period(frequency, index + periods);
  }

  /** How many periods this one lies after another. */
  public int since(Period other) {
    if (frequency != other.frequency) {
      throw new InputException(
          "%s and %s cannot be compared, since one is a %s and one a %s"
              .formatted(this, other, frequency.unit(), other.frequency.unit()));
    }
    return index - other.index;
  }

  public boolean isAfter(Period other) {
    return since(other) > 0;
  }

  // A record's own two methods are slow until they are compiled.
  @Override
  public boolean equals(Object other) {
    return other instanceof Period period && index == period.index && frequency == period.frequency;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public int compareTo(Period other) {
    return Integer.signum(since(other));
  }

  @Override
  public String toString() {
    if (frequency == Frequency.DAILY) {
      return lastDay().toString();
    }
    if (frequency == Frequency.ANNUAL) {
      return String.valueOf(index);
    }
    int within = index % frequency.perYear() + 1;
    if (frequency == Frequency.QUARTERLY) {
      return year() + "Q" + within;
    }
    return year() + (within < 10 ? "-0" : "-") + within;
  }
}
