package org.fmmde.pipeline.input.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Stamp;
import org.fmmde.pipeline.input.cells.Stamp.Kind;

/** Settles what the dates of an axis are, from all of them together: days, months or quarters. */
final class Periods {
  /** Fewer dates could be a year's months with the day and the month mistaken for each other. */
  static final int FEWEST_DAYS = 13;

  private static final int FORTNIGHT = 14;

  private static final int BUDDHIST_ERA = 543;

  private Periods() {}

  /** The period at each of some dated positions. A quarter that stands among months stays one. */
  static List<Period> of(Sheet sheet, Axis axis, List<Integer> positions) {
    // A long table repeats its dates, so each is numbered and settled once.
    Map<Stamp, Integer> numbers = new LinkedHashMap<>();
    int[] all =
        positions.stream()
            .mapToInt(at -> numbers.computeIfAbsent(axis.stamp(at), unused -> numbers.size()))
            .toArray();
    List<Stamp> written = List.copyOf(numbers.keySet());
    List<Stamp> stamps = FiscalYears.toCalendar(sheet, axis, asMeant(sheet, written));
    Days reading = Days.of(sheet, stamps);
    List<LocalDate> days = new ArrayList<>();
    for (Stamp stamp : stamps) {
      Optional<LocalDate> day = reading.day(stamp);
      if (day.isEmpty()) {
        Cell cell = axis.cells().apply(positions.get(ArrayUtils.indexOf(all, days.size())));
        String order = reading.dayFirst() ? " with the day first" : " with the month first";
        throw sheet.problem(
            cell,
            "%s is not a real date%s. Correct it, or say how dates are written with data.date_pattern",
            Text.quote(cell.text()),
            stamp.kind() == Kind.EITHER_ORDER ? order : "");
      }
      days.add(day.get());
    }
    Frequency frequency = frequency(sheet, stamps, days);
    Period[] periods = new Period[days.size()];
    for (int k = 0; k < periods.length; k++) {
      boolean quarter = frequency != Frequency.DAILY && stamps.get(k).kind() == Kind.QUARTER;
      periods[k] = Period.holding(days.get(k), quarter ? Frequency.QUARTERLY : frequency);
    }
    List<Period> read = IntStream.of(all).mapToObj(k -> periods[k]).toList();
    if (!axis.notation().description().isEmpty()) {
      sheet.warn(
          "its dates are taken as %s, so %s is in %s",
          axis.notation().description(), axis.cells().apply(positions.get(0)).text(), read.get(0));
    }
    return read;
  }

  /**
   * The dates with any Buddhist years as Gregorian ones, and numbers that count quarters as such.
   */
  private static List<Stamp> asMeant(Sheet sheet, List<Stamp> stamps) {
    boolean buddhist =
        stamps.stream().allMatch(stamp -> stamp.year() / 100 == 24 || stamp.year() / 100 == 25);
    // Months would go on to 5 before the year changed.
    boolean quarters =
        stamps.stream().allMatch(stamp -> stamp.kind() == Kind.NUMBERED && stamp.month() <= 4)
            && stamps.stream().mapToInt(Stamp::year).distinct().count() > 1
            && stamps.stream().anyMatch(stamp -> stamp.month() == 4);
    if (buddhist) {
      sheet.warn("its years are taken to be of the Buddhist era, in which 2567 is 2024");
    }
    if (quarters) {
      sheet.warn("the numbers after its years are taken as quarters, since none goes beyond 4");
    }
    int era = buddhist ? BUDDHIST_ERA : 0;
    return !buddhist && !quarters
        ? stamps
        : stamps.stream()
            .map(one -> new Stamp(one.kind(), one.year() - era, one.month(), one.day(), one.time()))
            .map(one -> quarters ? Stamp.of(Kind.QUARTER, one.year(), 3 * one.month(), 1) : one)
            .toList();
  }

  /** That of the dates which do not say that they are quarters. */
  private static Frequency frequency(Sheet sheet, List<Stamp> stamps, List<LocalDate> days) {
    int[] steps = steps(days.stream().map(Period::of));
    if (steps.length + 1 >= FEWEST_DAYS && median(steps) <= FORTNIGHT) {
      return Frequency.DAILY;
    }
    int step =
        median(
            steps(
                IntStream.range(0, days.size())
                    .filter(k -> stamps.get(k).kind() != Kind.QUARTER)
                    .mapToObj(k -> Period.holding(days.get(k), Frequency.MONTHLY))));
    if (step != 1 && step != 3) {
      throw sheet.problem(
          "its dates are %d months apart. Give monthly or quarterly data, or name another column of dates with data.date_columns",
          step);
    }
    return step == 3 ? Frequency.QUARTERLY : Frequency.MONTHLY;
  }

  /** The numbers of periods from each date to the next that differs, smallest first. */
  private static int[] steps(Stream<Period> periods) {
    int[] all = periods.mapToInt(Period::index).sorted().toArray();
    return IntStream.range(1, all.length)
        .map(i -> all[i] - all[i - 1])
        .filter(step -> step > 0)
        .sorted()
        .toArray();
  }

  private static int median(int[] steps) {
    return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
  }
}
