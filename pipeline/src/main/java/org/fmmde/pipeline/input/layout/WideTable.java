package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/** A table with one column for each series. */
public final class WideTable {
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|unnamed: \\d+|x|\\.\\.\\.\\d+|index|v1");

  private WideTable() {}

  public static List<RawSeries> series(Layout layout, List<Period> periods, Console console) {
    Grid grid = layout.grid();
    checkLengths(grid, layout.header(), layout.rows(), console);
    if (layout.tcodeRows().size() > 1) {
      throw grid.problem(layout.tcodeRows().get(1), "this is a second row of tcodes. Keep one");
    }
    List<Integer> columns = columns(layout, console);
    List<Line> lines = Marks.remove(layout, columns);
    // Offices list the quarters and then the months, in one column.
    boolean both =
        !periods.isEmpty()
            && periods.get(0).frequency() == Frequency.MONTHLY
            && Set.copyOf(periods).size() < periods.size()
            && lines.stream().filter(line -> Dates.isQuarter(layout, line)).count() > 1;
    SortedMap<Period, Line> rows = new TreeMap<>();
    SortedMap<Period, Line> quarters = new TreeMap<>();
    for (int row = 0; row < periods.size(); row++) {
      Period period = periods.get(row);
      Line line = lines.get(row);
      Line earlier = (both && Dates.isQuarter(layout, line) ? quarters : rows).put(period, line);
      if (earlier != null) {
        throw grid.problem(
            line,
            "duplicate "
                + period.frequency().unit()
                + ": "
                + period
                + " is also at "
                + grid.place(earlier)
                + ". Keep one "
                + line.kind()
                + " for each "
                + period.frequency().unit()
                + (periods.size() < Dates.FEWEST_DAYS
                        && !line.cell(layout.date()).equals(earlier.cell(layout.date()))
                    ? ", or give a weekly or daily series with its past, of "
                        + Dates.FEWEST_DAYS
                        + " dates or more"
                    : ""));
      }
    }
    if (both) {
      layout.warn(
          "it has both months and quarters; the quarters are used only for series that have no monthly value");
    }
    return columns.stream()
        .map(
            column ->
                new RawSeries(
                    layout.header().cell(column),
                    column,
                    both
                            && rows.values().stream()
                                .allMatch(line -> Numbers.isMissing(line.cell(column)))
                        ? quarters
                        : rows,
                    layout.tcodeRows().stream()
                        .findFirst()
                        .map(line -> new RawSeries.Cell(line, column))))
        .toList();
  }

  /** The columns that hold series. */
  private static List<Integer> columns(Layout layout, Console console) {
    Grid grid = layout.grid();
    List<Integer> all = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    int width =
        Math.max(
            layout.header().width(), layout.rows().stream().mapToInt(Line::width).max().orElse(0));
    for (int c = 0; c < width; c++) {
      int column = c;
      String name = layout.header().cell(column);
      if (column == layout.date() || isIndex(layout, column)) {
        continue;
      }
      if (name.isEmpty()) {
        Line line =
            layout.rows().stream()
                .filter(row -> !Numbers.isMissing(row.cell(column)))
                .findFirst()
                .orElseThrow();
        throw grid.problem(
            line,
            column,
            Text.quote(line.cell(column))
                + " is in a column that has no name. Name the column, or remove the extra cell");
      }
      if (holdsRemarks(layout, column)) {
        console.warn(
            grid.source()
                + ": the column "
                + Text.quote(name)
                + " holds words and no number, and is ignored");
        continue;
      }
      Integer earlier = seen.put(FredSeries.spelling(name).toLowerCase(Locale.ROOT), column);
      if (earlier != null) {
        throw grid.problem(
            layout.header(),
            column,
            Text.quote(name)
                + " is also the name of column "
                + (earlier + 1)
                + ". Rename or remove one");
      }
      all.add(column);
    }
    return all;
  }

  /**
   * Words alone, under a name that is not FRED-MD's. A cell with a digit in it may be a number that
   * was mistyped.
   */
  private static boolean holdsRemarks(Layout layout, int column) {
    return FredSeries.find(layout.header().cell(column)).isEmpty()
        && layout.rows().stream()
            .map(line -> line.cell(column))
            .allMatch(
                cell ->
                    Marks.isMissing(cell)
                        || (Character.isLetter(cell.charAt(0))
                            && !Numbers.isNumber(cell.replaceFirst("^\\D+", ""))))
        && layout.rows().stream()
            .map(line -> line.cell(column))
            .anyMatch(cell -> !Numbers.isMissing(cell) && Character.isLetter(cell.charAt(0)));
  }

  /** Whether a column holds row numbers or nothing, under no name or one that a program made up. */
  static boolean isIndex(Layout layout, int column) {
    return INDEX_NAME.matcher(layout.header().cell(column)).matches()
        && (isRowNumber(layout, column) || isEmpty(layout, column));
  }

  private static boolean isEmpty(Layout layout, int column) {
    return layout.rows().stream().allMatch(line -> Numbers.isMissing(line.cell(column)));
  }

  /** Whole numbers left of the dates that rise, or fall, by one from most rows to the next. */
  private static boolean isRowNumber(Layout layout, int column) {
    if (column > layout.date()
        || !layout.rows().stream().allMatch(line -> line.cell(column).matches("\\d{1,9}"))) {
      return false;
    }
    int[] numbers =
        layout.rows().stream().mapToInt(line -> Integer.parseInt(line.cell(column))).toArray();
    return 2
            * IntStream.range(1, numbers.length)
                .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1)
                .count()
        >= numbers.length - 1;
  }

  /**
   * Some programs drop every row's trailing blanks. In any other file a short row has lost a cell,
   * or was cut off.
   */
  static void checkLengths(Grid grid, Line header, List<Line> rows, Console console) {
    int width = header.width();
    List<Line> tooShort = rows.stream().filter(line -> line.cells().size() < width).toList();
    if (tooShort.isEmpty() || grid.separator() == Grid.WORKBOOK) {
      return;
    }
    if (tooShort.size() == 1
        || rows.stream().anyMatch(line -> line.width() < line.cells().size())) {
      throw grid.problem(
          tooShort.get(0),
          "this row has "
              + Text.count(tooShort.get(0).cells().size(), "cell")
              + " and the header has "
              + width
              + ". If the file was cut short, download it again; otherwise complete or remove the row");
    }
    console.warn(
        grid.source()
            + ": "
            + Text.count(tooShort.size(), "row")
            + " end early; their last cells are taken as missing");
  }
}
