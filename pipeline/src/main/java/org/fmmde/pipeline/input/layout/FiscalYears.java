package org.fmmde.pipeline.input.layout;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Dates that were joined from a year and a month or a quarter, where the year may be a fiscal one.
 * That shows in their order: under each year, the months run on past December.
 */
final class FiscalYears {
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final int FEWEST_PARTS = 4;

  private FiscalYears() {}

  /** The grid with the dates of a column in calendar years. */
  static Grid inColumn(Grid grid, int column, Setting named) {
    UnaryOperator<String> calendar = toCalendar(grid, grid.column(column), named);
    return grid.with(
        grid.lines().stream()
            .map(
                line ->
                    column < line.width()
                        ? line.with(column, calendar.apply(line.cell(column)))
                        : line)
            .toList());
  }

  /** What puts each of some dates, which are in the file's order, in its calendar year. */
  static UnaryOperator<String> toCalendar(Grid grid, List<String> dates, Setting named) {
    Map<Integer, Set<Integer>> months = new HashMap<>();
    dates.stream()
        .distinct()
        .flatMap(date -> month(date).stream())
        .forEach(
            one ->
                months
                    .computeIfAbsent(one.year(), unused -> new LinkedHashSet<>())
                    .add(one.month()));
    List<List<Integer>> years =
        months.values().stream()
            .filter(year -> year.size() >= FEWEST_PARTS)
            .map(List::copyOf)
            .toList();
    // The first and the last year may stop short of December.
    List<Integer> starts =
        years.stream().map(FiscalYears::start).filter(start -> start != 0).toList();
    int fullest = years.stream().mapToInt(List::size).max().orElse(0);
    if (starts.isEmpty()
        || years.stream().anyMatch(year -> year.size() == fullest && start(year) == 0)) {
      return date -> date;
    }
    if (!named.isSet()) {
      throw new InputException(
          grid.source()
              + ": under each year the months or quarters run on past December, so the years are fiscal ones."
              + " Set data.fiscal_years to starting if each bears the number of the calendar year in which it starts, or else to ending");
    }
    int start = Collections.min(starts);
    int shift = named.is("ending") ? -1 : 0;
    return date ->
        month(date)
            .map(
                one ->
                    YEAR.matcher(date)
                        .replaceFirst(
                            String.valueOf(one.year() + shift + (one.month() < start ? 1 : 0))))
            .orElse(date);
  }

  private static Optional<Period> month(String date) {
    return Stamp.parse(date, false).flatMap(stamp -> stamp.read(false));
  }

  /** The month that a year starts with, if its months wrap round once, either way; else 0. */
  private static int start(List<Integer> months) {
    int last = months.size() - 1;
    long falls = IntStream.range(0, last).filter(i -> months.get(i) > months.get(i + 1)).count();
    if (falls == 1 && months.get(last) < months.get(0)) {
      return months.get(0);
    }
    return falls == last - 1 && months.get(last) > months.get(0) ? months.get(last) : 0;
  }
}
