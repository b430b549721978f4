package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Grid;

/**
 * A file's series on one calendar. Whatever their layout, each has a name of its own and one value
 * at most for a period, and a period that none has is a gap.
 *
 * @param span from the first of their periods to the last
 */
public record SeriesTable(List<RawSeries> series, Span span) {
  public static SeriesTable read(Sheet sheet) {
    Grid grid = sheet.grid();
    List<RawSeries> found = Layout.of(sheet).series(sheet);
    requireFew(grid, found.size());
    Map<String, RawSeries> names = new HashMap<>();
    for (RawSeries one : found) {
      RawSeries earlier = names.put(RawSeries.key(one.name()), one);
      if (earlier != null) {
        Cell other = earlier.heading();
        throw sheet.problem(
            one.heading(),
            Text.quote(one.name())
                + (other.column() == one.heading().column()
                    ? " is also the name at " + grid.place(other.line()) + ". Rename or remove one"
                    : Text.format(
                        " is also the name of column %d. Rename one, choose by their numbers with data.columns, or take the names from another row with data.header_row",
                        other.column() + 1)));
      }
    }
    List<RawSeries> series = atOneFrequency(sheet, found);
    NavigableMap<Period, Cell> periods = new TreeMap<>();
    for (RawSeries one : withOwnPeriods(series)) {
      requireOnce(sheet, one);
      for (int k = 0; k < one.periods().size(); k++) {
        periods.putIfAbsent(one.periods().get(k), one.cells().apply(k));
      }
    }
    if (periods.isEmpty()) {
      throw sheet.problem(
          "it has dates and no values. Download or save the file again, or name another header with data.header_row");
    }
    Span span = new Span(periods.firstKey(), periods.lastKey());
    if (span.first().frequency() != Frequency.DAILY) {
      checkGaps(sheet, periods, series.equals(found));
      Limits.requireAtMost(Limits.PERIODS, "period", grid.source(), span.length());
    }
    return new SeriesTable(Footnotes.remove(sheet, series), span);
  }

  static void requireFew(Grid grid, int series) {
    Limits.requireAtMost(Limits.SERIES, "series", grid.source(), series);
  }

  /** One of each set of series that share their list of periods, as those of a wide table do. */
  private static List<RawSeries> withOwnPeriods(List<RawSeries> series) {
    Set<List<Period>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return series.stream().filter(one -> seen.add(one.periods())).toList();
  }

  private static List<Frequency> frequencies(List<RawSeries> series) {
    return withOwnPeriods(series).stream()
        .flatMap(one -> one.periods().stream())
        .map(Period::frequency)
        .distinct()
        .toList();
  }

  /**
   * Offices list a series' quarters beside its months, which are then the data. Beside the months
   * of other series, a quarter's value stands in its last month.
   */
  private static List<RawSeries> atOneFrequency(Sheet sheet, List<RawSeries> series) {
    List<Frequency> all = frequencies(series);
    if (all.size() < 2) {
      return series;
    }
    if (all.contains(Frequency.DAILY)) {
      throw sheet.problem(
          "some series are weekly or daily, and others are not. Give each kind a file, or keep one kind with data.columns");
    }
    sheet.warn(
        "it has both months and quarters; the quarters are used only for series that have no monthly value");
    List<RawSeries> pure = new ArrayList<>();
    for (RawSeries one : series) {
      RawSeries months = one.at(Frequency.MONTHLY).trimmed();
      pure.add(months.periods().isEmpty() ? one.at(Frequency.QUARTERLY).trimmed() : months);
    }
    return frequencies(pure).size() < 2 ? pure : pure.stream().map(RawSeries::inMonths).toList();
  }

  private static void requireOnce(Sheet sheet, RawSeries series) {
    Set<Period> seen = new HashSet<>();
    for (int k = 0; k < series.periods().size(); k++) {
      Period period = series.periods().get(k);
      if (!seen.add(period)) {
        String unit = period.frequency().unit();
        throw sheet.problem(
            series.cells().apply(k),
            "duplicate %s: %s of %s is also at %s. Keep one value for each %s, or tell them apart in a column headed series, or %s",
            unit,
            period,
            series.name(),
            sheet.grid().place(series.cells().apply(series.periods().indexOf(period))),
            unit,
            series.periods().size() < Periods.FEWEST_DAYS
                ? "give a weekly or daily series with its past, of "
                    + Periods.FEWEST_DAYS
                    + " dates or more"
                : "name another column of dates with data.date_columns");
      }
    }
  }

  private static void checkGaps(Sheet sheet, NavigableMap<Period, Cell> periods, boolean unmixed) {
    List<Object> gaps = new ArrayList<>();
    Period previous = periods.firstKey();
    for (Map.Entry<Period, Cell> entry : periods.entrySet()) {
      Period period = entry.getKey();
      int gap = period.since(previous) - 1;
      if (gap > 0 && isSlip(periods.navigableKeySet(), period, gap)) {
        throw sheet.problem(
            entry.getValue().line(),
            "no date lies between %s and %s, so one may be misread. Correct it, or write years with four digits."
                + " If both are right, add the %ss between them, whose cells may be empty",
            previous,
            period,
            period.frequency().unit());
      }
      // A quarterly series may start before the monthly ones beside it.
      if (gap > (unmixed ? 0 : 2)) {
        gaps.add(gap == 1 ? previous.plus(1) : new Span(previous.plus(1), period.plus(-1)));
      }
      previous = period;
    }
    if (!gaps.isEmpty()) {
      sheet.warn("these periods are absent, and are taken as missing: " + Text.some(gaps));
    }
  }

  /**
   * Whether a wrong year explains the gap before a period. Such a gap is of a year or more, and
   * cuts off no more than a year's dates or is longer than all the data. Or it cuts off the last
   * date, whose month or quarter another year lacks.
   */
  private static boolean isSlip(NavigableSet<Period> all, Period next, int gap) {
    int year = next.frequency().perYear();
    if (gap >= year) {
      return gap > all.size()
          || Math.min(all.headSet(next).size(), all.tailSet(next).size()) <= year;
    }
    return next.equals(all.last())
        && !Stream.iterate(next, one -> one.isAfter(all.first()), one -> one.plus(-year))
            .allMatch(all::contains);
  }
}
