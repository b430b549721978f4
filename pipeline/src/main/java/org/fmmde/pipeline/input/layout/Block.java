package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * Some columns of a table whose dates run down, and what each row is for.
 *
 * @param columns those that may hold values or labels
 * @param rows those that have a date
 * @param periods of each of those rows
 * @param tcodeRows one at most in a wide table, and one for each series in a long one
 */
record Block(
    Sheet sheet,
    Headings headings,
    Line header,
    List<Integer> columns,
    List<Line> rows,
    List<Period> periods,
    List<Line> tcodeRows) {
  private static final Pattern NOTE_LABEL =
      Pattern.compile("(?is)(factor|group|unit|description|source|note|title|label|#).*");
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|unnamed: \\d+|x|\\.\\.\\.\\d+|index|v1");

  /** Only some of the columns are kept, where any are given. */
  static Block of(Sheet sheet, Axis axis, List<Integer> columns, Set<Integer> kept) {
    List<Line> lines = sheet.grid().lines();
    Headings parts = new Headings(axis.strips(), columns, List.of());
    // A date that stands alone above the header is part of the title.
    int first =
        axis.dated()
            .filter(row -> !parts.entries(lines.get(row)).isEmpty())
            .findFirst()
            .orElseGet(axis::first);
    Headings headings =
        new Headings(
            axis.strips(),
            columns,
            IntStream.range(0, first)
                .filter(row -> !axis.isDated(row) && (row == 0 || !axis.isAnnual(row)))
                .mapToObj(lines::get)
                .toList());
    Line header = headings.header(sheet);
    int start = lines.indexOf(header) + 1;
    int end = lines.size();
    while (end > first + 1 && (!axis.isDated(end - 1) || isNote(axis, headings, end - 1, first))) {
      end--;
    }
    List<Integer> dated = IntStream.range(start, end).filter(axis::isDated).boxed().toList();
    if (dated.isEmpty()) {
      throw sheet.problem(
          header, "there are no dates under this header. Name another with data.header_row");
    }
    List<Line> rows = dated.stream().map(lines::get).toList();
    int last = end - 1;
    List<Integer> undated =
        IntStream.range(0, lines.size())
            .filter(row -> row > last || !axis.isDated(row))
            .boxed()
            .toList();
    List<Line> tcodeRows = headings.tcodeRows(undated.stream().map(lines::get).toList(), header);
    headings.report(sheet, header, tcodeRows);
    List<Integer> named =
        columns.stream()
            .filter(c -> (kept.isEmpty() || kept.contains(c)) && !isIndex(header, rows, c, axis))
            .toList();
    Block block =
        new Block(sheet, headings, header, named, rows, Periods.of(sheet, axis, dated), tcodeRows);
    block.checkUndated(
        new Undated(axis, first, last), undated.stream().filter(row -> row >= start).toList());
    return block;
  }

  Stream<String> cells(int column) {
    return rows.stream().map(line -> line.cell(column));
  }

  /** Whether a column has text and no number, as a long table's labels or a wide one's remarks. */
  boolean holdsWords(int column) {
    List<String> marks = sheet.keys().marks();
    return cells(column).noneMatch(Marks::isValue)
        && !cells(column).allMatch(cell -> Marks.isMissing(cell) || marks.contains(cell));
  }

  /** A note's number is no count of days, and a date inside its text dates nothing. */
  private static boolean isNote(Axis axis, Headings headings, int row, int first) {
    Cell date = axis.cells().apply(row);
    int usual = axis.cells().apply(first).text().length();
    return !axis.joined()
        && (date.text().length() < 3 || date.text().length() > 2 * usual)
        && headings.entries(date.line()).stream().noneMatch(Marks::isValue);
  }

  /** Whether a column holds row numbers or nothing, under no name or one that a program made up. */
  private static boolean isIndex(Line header, List<Line> rows, int column, Axis axis) {
    if (!INDEX_NAME.matcher(header.cell(column)).matches()) {
      return false;
    }
    List<String> cells = rows.stream().map(line -> line.cell(column)).toList();
    if (column > axis.strips().get(0) || !cells.stream().allMatch(c -> c.matches("\\d{1,9}"))) {
      return cells.stream().allMatch(Numbers::isMissing);
    }
    int[] numbers = cells.stream().mapToInt(Integer::parseInt).toArray();
    long steps =
        IntStream.range(1, numbers.length)
            .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1)
            .count();
    return 2 * steps >= numbers.length - 1;
  }

  private void checkUndated(Undated undated, List<Integer> positions) {
    List<Line> lines = sheet.grid().lines();
    List<Integer> filled = new ArrayList<>();
    for (int row : positions) {
      Line line = lines.get(row);
      String label = headings.label(line);
      if (tcodeRows.contains(line)
          || headings.beside(line).isEmpty()
          || (row < undated.first() && Headings.count(headings.beside(line)))
          || label.equalsIgnoreCase("factors")) {
        continue;
      }
      // A header may be repeated among the rows, as on each page, but not with other names.
      if (row > undated.first()
          && row < undated.last()
          && !label.isEmpty()
          && label.equals(headings.label(header))
          && !line.cells().equals(header.cells())
          && headings.beside(line).stream().noneMatch(Marks::isValue)) {
        throw sheet.problem(
            line,
            "this is a second header, with other names. Give each table a file, or read the last with data.header_row");
      }
      filled.add(row);
    }
    undated.check(
        sheet,
        "row",
        filled,
        row ->
            !isMarkedAsNote(lines.get(row))
                && headings.beside(lines.get(row)).stream().anyMatch(Marks::isValue));
  }

  private boolean isMarkedAsNote(Line line) {
    String label = headings.label(line);
    return (NOTE_LABEL.matcher(label).matches() || line.cell(0).startsWith("#"))
        && !label.matches("#.*[!?]|#+");
  }
}
