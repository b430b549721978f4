package org.fmmde.pipeline.input.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Reads a whole column of dates: which number is the month, and whether the rows are days, months
 * or quarters.
 */
public final class Dates {
  /** A year and a number that may count months or quarters. */
  private static final Pattern NUMBERED = Pattern.compile("\\d{4}(:0?|[-/])[1-4]");

  private static final Pattern SERIAL = Pattern.compile("(\\d{1,5})([.,]0+)?");

  private static final int FORTNIGHT = 14;

  /** Fewer dates could be a year's months with the day and the month mistaken for each other. */
  static final int FEWEST_DAYS = 13;

  /** No Gregorian date of a real series starts after this year. */
  private static final int BUDDHIST_YEARS = 2400;

  private Dates() {}

  /** The period of each data row. */
  public static List<Period> read(Layout layout, ReadOptions.DateOrder order) {
    Grid grid = layout.grid();
    List<Stamp> stamps = stamps(layout);
    Optional<List<Period>> days = days(layout, stamps, order);
    if (days.isPresent()) {
      return days.get();
    }
    boolean dayFirst = dayFirst(grid, stamps, order);
    List<Period> months = new ArrayList<>();
    for (int row = 0; row < stamps.size(); row++) {
      Line line = layout.rows().get(row);
      boolean reversible = stamps.get(row).reversible();
      months.add(
          stamps
              .get(row)
              .read(dayFirst)
              .orElseThrow(
                  () ->
                      grid.problem(
                          line,
                          layout.date(),
                          Text.quote(line.cell(layout.date()))
                              + " is not a real date"
                              + (!reversible
                                  ? ""
                                  : dayFirst ? " with the day first" : " with the month first")
                              + ". Correct it, or say how dates are written with data.date_pattern")));
    }
    // Where quarters stand among months, the months set the frequency.
    List<Period> unlabelled =
        IntStream.range(0, months.size())
            .filter(row -> !stamps.get(row).isQuarter())
            .mapToObj(months::get)
            .distinct()
            .toList();
    int step = step(unlabelled.size() > 2 ? unlabelled : months);
    if (step > 3 && step % 6 == 0) {
      throw new InputException(
          grid.source()
              + ": its dates are "
              + step
              + " months apart. Give monthly or quarterly data, or name another column of dates with data.date_columns");
    }
    Frequency frequency =
        step == 3 || stamps.stream().allMatch(Stamp::isQuarter)
            ? Frequency.QUARTERLY
            : Frequency.MONTHLY;
    return months.stream().map(month -> Period.of(frequency, month.year(), month.month())).toList();
  }

  /**
   * The rows' days, where most are at most a fortnight apart. Dates such as 1/2/2020 are read in
   * the way that leaves fewer of them unreal, and then in that which steps most evenly.
   */
  private static Optional<List<Period>> days(
      Layout layout, List<Stamp> stamps, ReadOptions.DateOrder order) {
    Function<Boolean, List<Optional<LocalDate>>> reading =
        dayFirst -> stamps.stream().map(stamp -> stamp.day(dayFirst)).toList();
    List<Optional<LocalDate>> days =
        Stream.of(false, true)
            .filter(
                dayFirst ->
                    order == ReadOptions.DateOrder.AUTO
                        || dayFirst == (order == ReadOptions.DateOrder.DAY_FIRST))
            .map(reading)
            .min(
                Comparator.<List<Optional<LocalDate>>>comparingLong(
                        all -> all.stream().filter(Optional::isEmpty).count())
                    .thenComparingInt(Dates::longestStep))
            .orElseThrow();
    List<Period> read = days.stream().flatMap(Optional::stream).map(Period::of).toList();
    if (read.stream().distinct().count() < FEWEST_DAYS || step(read) > FORTNIGHT) {
      return Optional.empty();
    }
    if (read.size() < days.size()) {
      Line line = layout.rows().get(days.indexOf(Optional.<LocalDate>empty()));
      throw layout
          .grid()
          .problem(
              line,
              layout.date(),
              Text.quote(line.cell(layout.date()))
                  + " is not a real date. Correct it, or say how dates are written with data.date_pattern");
    }
    return Optional.of(read);
  }

  private static int longestStep(List<Optional<LocalDate>> days) {
    long[] sorted =
        days.stream().flatMap(Optional::stream).mapToLong(LocalDate::toEpochDay).sorted().toArray();
    return (int)
        IntStream.range(1, sorted.length).mapToLong(i -> sorted[i] - sorted[i - 1]).max().orElse(0);
  }

  /** The median number of periods from one date to the next. */
  private static int step(List<Period> months) {
    int[] distinct = months.stream().mapToInt(Period::index).distinct().sorted().toArray();
    int[] steps =
        IntStream.range(1, distinct.length)
            .map(i -> distinct[i] - distinct[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
  }

  private static List<Stamp> stamps(Layout layout) {
    List<String> cells = layout.rows().stream().map(line -> line.cell(layout.date())).toList();
    if (layout.grid().from1904() && cells.stream().anyMatch(SERIAL.asMatchPredicate())) {
      layout.warn(
          "its dates are plain numbers, and are counted from 1904 as the workbook's settings say. If that is wrong, write them as dates");
      cells = cells.stream().map(Dates::from1904).toList();
    }
    List<Stamp> stamps = cells.stream().map(cell -> Stamp.parse(cell, true).orElseThrow()).toList();
    if (cells.isEmpty() || !cells.stream().allMatch(NUMBERED.asMatchPredicate())) {
      return stamps;
    }
    // Months would go on to 5 before the year changed.
    boolean quarters =
        stamps.stream().mapToInt(Stamp::year).distinct().count() > 1
            && stamps.stream().anyMatch(stamp -> stamp.month() == 4);
    layout.warn(
        "dates such as "
            + Text.quote(cells.get(0))
            + (quarters
                ? " are taken as quarters, since none goes beyond 4"
                : " are taken as months. If they are quarters, say so with data.date_pattern"));
    return quarters
        ? stamps.stream().map(stamp -> Stamp.quarter(stamp.year(), stamp.month())).toList()
        : stamps;
  }

  private static String from1904(String cell) {
    Matcher serial = SERIAL.matcher(cell);
    return serial.matches()
        ? LocalDate.of(1904, 1, 1).plusDays(Integer.parseInt(serial.group(1))).toString()
        : cell;
  }

  /** Whether a row is dated by a quarter, as 1959Q1 is and 1959-03 is not. */
  static boolean isQuarter(Layout layout, Line line) {
    return Stamp.parse(line.cell(layout.date()), false).filter(Stamp::isQuarter).isPresent();
  }

  /** The right reading is the one that spreads the rows over more months. */
  public static boolean dayFirst(Grid grid, List<Stamp> stamps, ReadOptions.DateOrder order) {
    if (order != ReadOptions.DateOrder.AUTO) {
      return order == ReadOptions.DateOrder.DAY_FIRST;
    }
    List<Optional<Period>> monthFirst = stamps.stream().map(stamp -> stamp.read(false)).toList();
    List<Optional<Period>> dayFirst = stamps.stream().map(stamp -> stamp.read(true)).toList();
    long lead =
        dayFirst.stream().flatMap(Optional::stream).distinct().count()
            - monthFirst.stream().flatMap(Optional::stream).distinct().count();
    if (lead == 0 && !monthFirst.equals(dayFirst)) {
      throw new InputException(
          grid.source()
              + ": its dates can be read with the day or the month first, and the column does not settle which."
              + " Say so with --set data.dates=day-first or --set data.dates=month-first");
    }
    return lead > 0;
  }

  /** The span of some series' periods. Months and quarters must leave none out. */
  static Span span(Layout layout, List<RawSeries> series) {
    NavigableMap<Period, Line> lines = new TreeMap<>();
    // The series of a wide table share their rows.
    Set<Map<Period, Line>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    series.stream()
        .map(RawSeries::rows)
        .filter(seen::add)
        .forEach(rows -> rows.forEach(lines::putIfAbsent));
    if (lines.isEmpty()) {
      throw layout
          .grid()
          .problem(
              layout.header(),
              "there are no values under this header. Download or save the file again, or name another with data.header_row");
    }
    if (lines.firstKey().frequency() == Frequency.DAILY) {
      return new Span(lines.firstKey(), lines.lastKey());
    }
    if (lines.size() > Limits.PERIODS) {
      throw Limits.exceeded(
          layout.grid().source(),
          "it has more than " + Text.count(Limits.PERIODS, layout.header().kind()));
    }
    if (lines.firstKey().year() > BUDDHIST_YEARS) {
      layout.warn(
          "it starts in "
              + lines.firstKey()
              + ". If its years are of the Buddhist era, take 543 off each");
    }
    Period previous = lines.firstKey();
    for (Map.Entry<Period, Line> entry : lines.entrySet()) {
      Period period = entry.getKey();
      // A quarterly series may start before the monthly ones beside it.
      boolean quarter =
          period.frequency() == Frequency.MONTHLY
              && period.since(previous) <= 3
              && period.since(previous) > 1
              && (isQuarter(layout, entry.getValue())
                  || isQuarter(layout, Objects.requireNonNull(lines.get(previous))));
      if (period.since(previous) > 1 && !quarter) {
        String missing =
            period.since(previous) == 2
                ? previous.plus(1) + " is"
                : new Span(previous.plus(1), period.plus(-1)) + " are";
        throw layout
            .grid()
            .problem(
                entry.getValue(),
                "a "
                    + period.frequency().unit()
                    + " is skipped: "
                    + missing
                    + " missing between "
                    + previous
                    + " and "
                    + period
                    + ". Correct the date, or add a "
                    + layout.header().kind()
                    + " for each; its cells may be empty. If these are not the file's dates, say how they are written with data.date_pattern");
      }
      previous = period;
    }
    return new Span(lines.firstKey(), lines.lastKey());
  }
}
