package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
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
    List<Period> periods = periods(series);
    if (periods.isEmpty()) {
      throw sheet.problem(
          "it has dates and no values. Download or save the file again, or name another header with data.header_row");
    }
    Span span = new Span(Collections.min(periods), Collections.max(periods));
    BitSet held = new BitSet();
    withOwnPeriods(series).forEach(one -> held.or(requireOnce(sheet, one, span.first())));
    if (span.first().frequency() != Frequency.DAILY) {
      new SeriesTable(series, span).checkGaps(sheet, held, series.equals(found));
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

  private static List<Period> periods(List<RawSeries> series) {
    List<Period> all = new ArrayList<>();
    withOwnPeriods(series).forEach(one -> all.addAll(one.periods()));
    return all;
  }

  private static boolean isMixed(List<Period> all) {
    return all.stream().anyMatch(one -> one.frequency() != all.get(0).frequency());
  }

  /**
   * Offices list a series' quarters beside its months, which are then the data. Beside the months
   * of other series, a quarter's value stands in its last month.
   */
  private static List<RawSeries> atOneFrequency(Sheet sheet, List<RawSeries> series) {
    List<Period> all = periods(series);
    if (!isMixed(all)) {
      return series;
    }
    if (all.stream().anyMatch(one -> one.frequency() == Frequency.DAILY)) {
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
    return isMixed(periods(pure)) ? pure.stream().map(RawSeries::inMonths).toList() : pure;
  }

  /** A series' periods, counted from the first of all. None may come twice. */
  private static BitSet requireOnce(Sheet sheet, RawSeries series, Period first) {
    BitSet seen = new BitSet();
    for (int k = 0; k < series.periods().size(); k++) {
      Period period = series.periods().get(k);
      if (seen.get(period.since(first))) {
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
      seen.set(period.since(first));
    }
    return seen;
  }

  private void checkGaps(Sheet sheet, BitSet held, boolean unmixed) {
    List<Object> gaps = new ArrayList<>();
    for (int next : held.stream().skip(1).toArray()) {
      Period period = span.first().plus(next);
      int gap = next - held.previousSetBit(next - 1) - 1;
      if (gap > 0 && isSlip(held, next, gap)) {
        RawSeries one =
            series.stream().filter(any -> any.periods().contains(period)).findFirst().orElseThrow();
        throw sheet.problem(
            one.cells().apply(one.periods().indexOf(period)).line(),
            "no date lies between %s and %s, so one may be misread. Correct it, or write years with four digits."
                + " If both are right, add the %ss between them, whose cells may be empty",
            period.plus(-gap - 1),
            period,
            period.frequency().unit());
      }
      // A quarterly series may start before the monthly ones beside it.
      if (gap > (unmixed ? 0 : 2)) {
        gaps.add(gap == 1 ? period.plus(-1) : new Span(period.plus(-gap), period.plus(-1)));
      }
    }
    sheet.list("these periods are absent, and are taken as missing: ", gaps);
  }

  /**
   * Whether a wrong year explains the gap before a period. Such a gap is of a year or more, and
   * cuts off no more than a year's dates or is longer than all the data. Or it cuts off the last
   * date, whose month or quarter another year lacks.
   */
  private boolean isSlip(BitSet held, int next, int gap) {
    int year = span.first().frequency().perYear();
    if (gap >= year) {
      int before = held.get(0, next).cardinality();
      return gap > held.cardinality() || Math.min(before, held.cardinality() - before) <= year;
    }
    return next == held.length() - 1
        && !IntStream.iterate(next, t -> t > 0, t -> t - year).allMatch(held::get);
  }
}
