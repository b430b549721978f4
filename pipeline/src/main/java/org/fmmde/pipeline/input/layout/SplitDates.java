package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Dates that stand in two columns or two rows: years in one, and months or quarters in the other.
 */
final class SplitDates {
  private static final Pattern YEAR = Pattern.compile("(?iu)year|jahr|ann[ée]e|a[nñ]n?o");
  private static final Pattern MONTH = Pattern.compile("(?iu)month|mon?|m[eê]s|mois|monat|mese");
  private static final Pattern QUARTER = Pattern.compile("(?i)q|quart.*|qtr|trim.*");
  private static final Pattern DAY = Pattern.compile("(?iu)day|tag|jour|d[ií]a");
  private static final Pattern FISCAL = Pattern.compile("(?iu)fy|.*(fiscal|financial year|年度).*");

  /** What offices list among the months: a year's mean, and the half-years. */
  static final Pattern WHOLE_YEAR =
      Pattern.compile("(?i)m13|q0?5|[sha]0?[1-3]|half ?[12]|annual.*|year|total|average");

  private static final Pattern LABELLED_YEAR =
      Pattern.compile("(" + WHOLE_YEAR.pattern() + ")\\s+\\d{4}");

  private SplitDates() {}

  /** Whether a date is a year's, or half a year's, such as 2023 and HALF1 2023. */
  static boolean isAnnual(String cell) {
    return DateColumn.isYear(cell) || LABELLED_YEAR.matcher(cell).matches();
  }

  /** The grid with each date in one cell, where it has such columns or rows. */
  static Optional<Grid> join(Grid grid, Setting fiscal, Console console) {
    return inColumns(grid, fiscal, console).or(() -> inRows(grid, fiscal));
  }

  /** The grid with a year in each date, where a column gives it only in the year's first row. */
  static Grid withYearsCarried(Grid grid, Setting fiscal) {
    for (int column = 0; column < Math.min(grid.width(), DateColumn.LEADING); column++) {
      int c = column;
      List<String> cells =
          grid.lines().stream()
              .limit(DateColumn.SAMPLE_ROWS)
              .map(line -> line.cell(c))
              .dropWhile(cell -> !Stamp.isTextDate(cell))
              .toList();
      if (2 * cells.stream().filter(cell -> Stamp.withinYear(cell).isPresent()).count()
          > cells.size()) {
        return FiscalYears.inColumn(carryYears(grid, c), c, fiscal);
      }
    }
    return grid;
  }

  private static Grid carryYears(Grid grid, int column) {
    List<Line> lines = new ArrayList<>();
    String year = "";
    for (Line line : grid.lines()) {
      String cell = line.cell(column);
      year = Stamp.parse(cell, false).map(stamp -> String.valueOf(stamp.year())).orElse(year);
      Optional<String> part = year.isEmpty() ? Optional.empty() : Stamp.withinYear(cell);
      lines.add(part.isEmpty() ? line : line.with(column, year + part.get()));
    }
    return grid.with(lines);
  }

  /** A number without decimals or a flag. */
  static String whole(String cell) {
    return Marks.withoutFlag(cell).replaceFirst("[.,]0+$", "");
  }

  /** Whether years stand among some cells, and no other number does. */
  static boolean areYears(List<String> cells) {
    List<String> numbers = DateColumn.numbers(cells);
    return !numbers.isEmpty()
        && numbers.stream()
            .filter(cell -> cell.length() > 2)
            .allMatch(cell -> DateColumn.isYear(whole(cell)))
        && numbers.stream().anyMatch(cell -> cell.length() > 2);
  }

  private static Optional<Grid> inColumns(Grid grid, Setting fiscal, Console console) {
    Grid sample =
        grid.with(grid.lines().subList(0, Math.min(grid.lines().size(), DateColumn.SAMPLE_ROWS)));
    int width = Math.min(sample.width(), DateColumn.LEADING);
    // A column of base years may stand before the dates'.
    Optional<Integer> years =
        IntStream.range(0, width)
            .filter(c -> areYears(sample.column(c)))
            .boxed()
            .min(
                Comparator.comparing(
                    c -> sample.column(c).stream().noneMatch(YEAR.asMatchPredicate())));
    if (years.isEmpty()) {
      return Optional.empty();
    }
    int year = years.get();
    List<Line> rows =
        sample.lines().stream()
            .dropWhile(line -> !DateColumn.isYear(whole(line.cell(year))))
            .toList();
    List<Line> above = sample.lines().subList(0, sample.lines().size() - rows.size());
    BiPredicate<Integer, Pattern> named =
        (c, label) -> above.stream().anyMatch(line -> label.matcher(line.cell(c)).matches());
    for (int column = 0; column < width; column++) {
      int c = column;
      String prefix = named.test(c, MONTH) ? "M" : named.test(c, QUARTER) ? "Q" : "";
      Function<Line, Optional<String>> part =
          line ->
              Stamp.withinYear(line.cell(c))
                  .or(() -> Stamp.withinYear(prefix + whole(line.cell(c))));
      if (c != year
          && 2 * rows.stream().flatMap(part.andThen(Optional::stream)).count() > rows.size()
          && (!prefix.isEmpty() || rows.stream().map(part).distinct().count() > 2)) {
        int day =
            IntStream.range(0, width)
                .filter(other -> named.test(other, DAY))
                .findFirst()
                .orElse(-1);
        if (named.test(year, FISCAL)
            && rows.stream()
                .flatMap(part.andThen(Optional::stream))
                .allMatch(one -> one.startsWith("Q"))) {
          console.warn(
              grid.source()
                  + ": its years are headed as fiscal ones, but its quarters are read as the calendar's, since nothing says when a year starts."
                  + " If that is not in January, add a column with each quarter's last month, and name it with data.date_columns");
        }
        Grid joined = join(grid, above.size(), new Parts(year, c, day, part), console);
        return Optional.of(FiscalYears.inColumn(joined, year, fiscal));
      }
    }
    return Optional.empty();
  }

  /**
   * The columns of a date's parts.
   *
   * @param day -1 where there is none
   * @param suffix what follows the year in a row's date
   */
  private record Parts(int year, int within, int day, Function<Line, Optional<String>> suffix) {
    /**
     * The other columns are left empty, so that errors still give the file's own column numbers.
     */
    Line joined(Line line, String date) {
      Line joined = line.with(year, date).with(within, "");
      return day < 0 ? joined : joined.with(day, "");
    }
  }

  /** A year that spans several rows, as a merged cell does, stands only in the first of them. */
  private static Grid join(Grid grid, int firstRow, Parts parts, Console console) {
    List<Line> lines = new ArrayList<>();
    Set<String> dropped = new TreeSet<>();
    String year = "";
    for (Line line : grid.lines()) {
      String own = whole(line.cell(parts.year));
      String within = line.cell(parts.within);
      year = own.isEmpty() ? year : own;
      if (lines.size() < firstRow) {
        lines.add(
            own.isEmpty() || within.isEmpty()
                ? line
                : parts.joined(line, Headings.isTcodeLabel(own) ? own : "date"));
      } else if (!DateColumn.isYear(year) || (within.isEmpty() && own.isEmpty())) {
        lines.add(line);
      } else if (within.isEmpty() || WHOLE_YEAR.matcher(within).matches()) {
        dropped.add(within.isEmpty() ? "a year alone" : Text.quote(within));
      } else {
        String day = parts.day < 0 ? "" : "-" + whole(line.cell(parts.day));
        lines.add(parts.joined(line, year + parts.suffix.apply(line).orElse(" " + within) + day));
      }
    }
    if (!dropped.isEmpty()) {
      console.warn(
          grid.source()
              + ": rows of "
              + Text.some(dropped)
              + " are for no month or quarter, and are ignored");
    }
    return grid.with(lines);
  }

  private static Optional<Grid> inRows(Grid grid, Setting fiscal) {
    List<Line> top = grid.top();
    for (int row = 1; row < top.size(); row++) {
      Line years = top.get(row - 1);
      Line within = top.get(row);
      if (within.cells().stream().filter(cell -> Stamp.withinYear(cell).isPresent()).count() > 2
          && areYears(years.cells())) {
        List<String> cells = joinRows(years, within);
        List<Line> lines = new ArrayList<>(grid.lines());
        lines.set(
            row,
            within.with(cells.stream().map(FiscalYears.toCalendar(grid, cells, fiscal)).toList()));
        lines.remove(row - 1);
        return Optional.of(grid.with(lines));
      }
    }
    return Optional.empty();
  }

  /** The months left of the first year that is named belong to the year before. */
  private static List<String> joinRows(Line years, Line within) {
    int first =
        years.cells().stream()
            .map(SplitDates::whole)
            .filter(DateColumn::isYear)
            .mapToInt(Integer::parseInt)
            .findFirst()
            .orElseThrow();
    List<String> cells = new ArrayList<>();
    String year = "";
    for (int c = 0; c < within.width(); c++) {
      String own = whole(years.cell(c));
      year = own.isEmpty() ? year : own;
      String cell = within.cell(c);
      Optional<String> part = Stamp.withinYear(cell);
      cells.add(
          DateColumn.isYear(year)
              ? year + part.orElse("")
              : part.map(one -> (first - 1) + one).orElse(cell.isEmpty() ? own : cell));
    }
    return cells;
  }
}
