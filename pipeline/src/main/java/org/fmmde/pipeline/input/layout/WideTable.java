package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/** A table with one column for each series. */
final class WideTable {
  private WideTable() {}

  static List<RawSeries> series(Layout layout, Roles roles, List<Period> periods) {
    Grid grid = layout.grid();
    checkLengths(grid, layout.header(), layout.rows(), layout.console());
    checkNames(layout);
    if (layout.tcodeRows().size() > 1) {
      throw grid.problem(layout.tcodeRows().get(1), "this is a second row of tcodes. Keep one");
    }
    List<Integer> columns = columns(layout, roles);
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
        throw duplicate(layout, period, line, earlier, periods.size());
      }
    }
    if (both) {
      // An office's months start with its longest series, which may not be among these.
      for (SortedMap<Period, Line> some : List.of(rows, quarters)) {
        while (!some.isEmpty()
            && columns.stream()
                .map(Objects.requireNonNull(some.get(some.firstKey()))::cell)
                .allMatch(Numbers::isMissing)) {
          some.remove(some.firstKey());
        }
      }
      layout.warn(
          "it has both months and quarters; the quarters are used only for series that have no monthly value");
    }
    return columns.stream()
        .map(
            column ->
                new RawSeries(
                    layout.header().cell(column),
                    grid,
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

  /**
   * Where most rows have a value past the header's end, a name may be missing anywhere in it, and
   * no column after that place can be trusted.
   */
  private static void checkNames(Layout layout) {
    Line header = layout.header();
    List<Line> longer =
        layout.rows().stream()
            .filter(
                line -> line.width() > header.width() && Marks.isValue(line.cell(line.width() - 1)))
            .toList();
    if (2 * longer.size() > layout.rows().size()
        || layout.tcodeRows().stream().anyMatch(codes -> codes.width() > header.width())) {
      int width =
          Stream.concat(layout.tcodeRows().stream(), longer.stream())
              .mapToInt(Line::width)
              .max()
              .orElseThrow();
      throw layout
          .grid()
          .problem(
              header,
              Text.format(
                  "the header ends at column %d and the rows at column %d, so a name is missing%s. Each name after its place would stand over another series."
                      + " Put it in, or get a corrected file; if the names are in another row, set data.header_row",
                  layout.grid().offset() + header.width(),
                  layout.grid().offset() + width,
                  firstMisfit(layout)));
    }
  }

  /** In FRED-MD, the codes show where the names have slipped. */
  private static String firstMisfit(Layout layout) {
    Line header = layout.header();
    return layout.tcodeRows().stream()
        .flatMap(
            codes ->
                IntStream.range(0, header.width())
                    .filter(
                        c ->
                            FredSeries.find(header.cell(c))
                                .filter(
                                    known ->
                                        !codes
                                            .cell(c)
                                            .startsWith(
                                                String.valueOf(known.series().tcode().code())))
                                .isPresent())
                    .mapToObj(
                        c ->
                            ", probably at column "
                                + (c + 1)
                                + " or soon before it, since "
                                + header.cell(c)
                                + " stands over a code that is not its own"))
        .findFirst()
        .orElse("");
  }

  /**
   * The columns that hold series. One of words is left out, unless it is FRED-MD's or there is no
   * other.
   */
  private static List<Integer> columns(Layout layout, Roles roles) {
    Grid grid = layout.grid();
    List<Integer> all = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    boolean anyValues = !roles.of(Roles.Role.VALUES).isEmpty();
    for (int column : roles.of(Roles.Role.VALUES, Roles.Role.WORDS)) {
      String name = layout.header().cell(column);
      if (roles.of(column) == Roles.Role.WORDS && anyValues && FredSeries.find(name).isEmpty()) {
        layout.warn(
            "the column "
                + (name.isEmpty() ? "at " + (grid.offset() + column + 1) : Text.quote(name))
                + " holds words and no number, and is ignored");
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
                + " is in a column that has no name. Check that no cell of this row has slipped, and name the column or leave it out with data.columns");
      }
      Integer earlier = seen.put(RawSeries.key(name), column);
      if (earlier != null) {
        throw grid.problem(
            layout.header(),
            column,
            Text.quote(name)
                + " is also the name of column "
                + (grid.offset() + earlier + 1)
                + ". Rename one, choose by their numbers with data.columns, or take the names from another row with data.header_row");
      }
      all.add(column);
    }
    return all;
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

  private static InputException duplicate(
      Layout layout, Period period, Line line, Line earlier, int dates) {
    String unit = period.frequency().unit();
    boolean fewDays =
        dates < Dates.FEWEST_DAYS && !line.cell(layout.date()).equals(earlier.cell(layout.date()));
    return layout
        .grid()
        .problem(
            line,
            Text.format(
                "duplicate %s: %s is also at %s. Keep one %s for each %s, or %s",
                unit,
                period,
                layout.grid().place(earlier),
                line.kind(),
                unit,
                fewDays
                    ? "give a weekly or daily series with its past, of "
                        + Dates.FEWEST_DAYS
                        + " dates or more"
                    : "name another column of dates with data.date_columns"));
  }
}
