package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Some columns of a table whose dates run down, with the one that dates them. A market terminal
 * gives each series a column of dates of its own, and any other table is one block.
 */
record Block(Grid grid, int date) {
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{5,8}");

  /** The blocks of a table, of which one column is known to hold dates. */
  static List<Block> find(Grid grid, int known, Console console) {
    List<Line> rows =
        grid.lines().stream()
            .dropWhile(line -> line.filled() < 2 || Stamp.parse(line.cell(known), true).isEmpty())
            .toList();
    List<Line> sample = rows.subList(0, Math.min(rows.size(), DateColumn.SAMPLE_ROWS));
    List<Line> above = grid.lines().subList(0, grid.lines().size() - rows.size());
    IntFunction<String> heading =
        c ->
            above.stream()
                .map(line -> line.cell(c))
                .filter(cell -> !cell.isEmpty())
                .reduce("", (a, b) -> b);
    List<Integer> dated =
        IntStream.range(0, grid.width())
            .filter(c -> c == known || holdsDates(sample, c, known, heading))
            .boxed()
            .toList();
    // In a long table, other dates are labels.
    if (dated.size() == 1 || isLong(above, rows, known)) {
      return List.of(new Block(grid, known));
    }
    BiPredicate<Integer, Integer> valuesIn =
        (from, to) ->
            IntStream.range(from, to)
                .anyMatch(
                    c ->
                        !dated.contains(c)
                            && !heading.apply(c).isEmpty()
                            && sample.stream().anyMatch(line -> Marks.isValue(line.cell(c))));
    List<Integer> heads = new ArrayList<>();
    for (int column : dated) {
      if (!DateColumn.isAboutValues(heading.apply(column))
          && (heads.isEmpty() || valuesIn.test(heads.get(heads.size() - 1), column))) {
        heads.add(column);
      }
    }
    if (heads.isEmpty()) {
      heads.add(known);
    }
    if (heads.size() > 1 && !valuesIn.test(heads.get(heads.size() - 1), grid.width())) {
      int last = heads.remove(heads.size() - 1);
      if (heads.size() > 1 || valuesIn.test(0, heads.get(0))) {
        throw grid.problem(
            sample.get(0),
            last,
            "several columns hold dates, and this one has no values to its right, so it is not clear which dates which. Put each before its series,"
                + " or read one at a time with data.date_columns and data.columns");
      }
    }
    return split(
        without(grid, dated.stream().filter(c -> !heads.contains(c)).toList(), heading, console),
        heads);
  }

  /** A table cut before each of some columns of dates but the first. */
  static List<Block> split(Grid grid, List<Integer> dates) {
    if (dates.size() == 1) {
      return List.of(new Block(grid, dates.get(0)));
    }
    int width = grid.width();
    return IntStream.range(0, dates.size())
        .mapToObj(
            k -> {
              int from = k == 0 ? 0 : dates.get(k);
              return new Block(
                  grid.columns(from, k + 1 < dates.size() ? dates.get(k + 1) : width),
                  dates.get(k) - from);
            })
        .toList();
  }

  private static boolean holdsDates(
      List<Line> rows, int column, int known, IntFunction<String> heading) {
    List<String> cells =
        rows.stream()
            .map(line -> line.cell(column))
            .filter(cell -> !Numbers.isMissing(cell))
            .limit(12)
            .toList();
    if (cells.size() < 3) {
      return false;
    }
    if (!LONG_NUMBER.matcher(cells.get(0)).matches()) {
      return 3 * cells.stream().filter(Stamp::isTextDate).count() > 2L * cells.size();
    }
    String label = heading.apply(column);
    return (Headings.isDateLabel(label) || label.isEmpty())
        ? DateColumn.areNumericDates(cells) || DateColumn.areDays(label, cells)
        : cells.get(0).length() > 5
            && cells.get(0).length() == rows.get(0).cell(known).length()
            && DateColumn.areNumericDates(cells);
  }

  private static Grid without(
      Grid grid, List<Integer> columns, IntFunction<String> heading, Console console) {
    List<Line> lines = new ArrayList<>(grid.lines());
    for (int column : columns) {
      console.warn(
          Text.format(
              "%s: column %d, %s, holds dates too, and is ignored. To date the rows by it, set data.date_columns",
              grid.source(), column + 1, Text.quote(heading.apply(column))));
      lines.replaceAll(line -> column < line.width() ? line.with(column, "") : line);
    }
    return grid.with(lines);
  }

  /** Whether a table is SDMX, or over a quarter of its dates are the same as another. */
  private static boolean isLong(List<Line> above, List<Line> rows, int column) {
    return above.stream().anyMatch(LongTable::isSdmx)
        || above.stream()
            .flatMap(line -> line.cells().stream())
            .anyMatch(VintageNames.START.asMatchPredicate())
        || 4 * rows.stream().map(line -> line.cell(column)).distinct().count()
            < 3L * rows.stream().filter(line -> !line.cell(column).isEmpty()).count();
  }
}
