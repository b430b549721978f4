package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;

/**
 * Reads a whole column of dates: which number is the month, and whether the rows are months or
 * quarters.
 */
final class Dates {
  private Dates() {}

  /** The period of each data row. */
  static List<Period> read(Layout layout, ReadOptions.DateOrder order) {
    Grid grid = layout.grid();
    List<Stamp> stamps =
        layout.rows().stream()
            .map(line -> Stamp.parse(line.cell(layout.date()), true).orElseThrow())
            .toList();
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
                              + ". Correct it")));
    }
    int[] distinct = months.stream().mapToInt(Period::index).distinct().sorted().toArray();
    int[] steps =
        IntStream.range(1, distinct.length)
            .map(i -> distinct[i] - distinct[i - 1])
            .sorted()
            .toArray();
    int step = steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    if (step > 3 && step % 6 == 0) {
      throw new InputException(
          grid.source()
              + ": its dates are "
              + step
              + " months apart. Give monthly or quarterly data");
    }
    Frequency frequency =
        step == 3 || stamps.stream().allMatch(Stamp::isQuarter)
            ? Frequency.QUARTERLY
            : Frequency.MONTHLY;
    return months.stream().map(month -> Period.of(frequency, month.year(), month.month())).toList();
  }

  /** The right reading is the one that spreads the rows over more months. */
  static boolean dayFirst(Grid grid, List<Stamp> stamps, ReadOptions.DateOrder order) {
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

  /** The span of some periods, which must leave none out. */
  static Span span(Layout layout, List<Period> periods) {
    NavigableMap<Period, Line> lines = new TreeMap<>();
    for (int row = 0; row < periods.size(); row++) {
      lines.putIfAbsent(periods.get(row), layout.rows().get(row));
    }
    if (lines.size() > Limits.PERIODS) {
      throw Limits.exceeded(
          layout.grid().source(), "it has more than " + Text.count(Limits.PERIODS, "row"));
    }
    Period previous = lines.firstKey();
    for (Map.Entry<Period, Line> entry : lines.entrySet()) {
      Period period = entry.getKey();
      if (period.since(previous) > 1) {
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
                    + ". Correct the date, or add a row for each; its cells may be empty");
      }
      previous = period;
    }
    return new Span(lines.firstKey(), lines.lastKey());
  }
}
