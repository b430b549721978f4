package org.fmmde.pipeline.input.layout;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Language;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * Some columns of a table whose dates run down, and what each row is for. Rows above the first date
 * are headings. No row of numbers among the dates may lack one, since its values would be lost.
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
    List<Integer> undated =
        IntStream.concat(
                IntStream.range(0, end).filter(row -> !axis.isDated(row)),
                IntStream.range(end, lines.size()))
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
    block.checkUndated(axis, undated.stream().filter(row -> row >= start).toList(), first, end);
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

  /** Whether a label is nearly a date: a few letters from one, or from a month's name, or a gap. */
  private static boolean isMistyped(String label, String date) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String word = Language.words(label).findFirst().orElse("");
    int slips = label.matches(".*\\d\\d.*") && word.length() > 4 ? 2 : 0;
    return label.matches("(?i)na[nt]?|-?inf(inity)?|#.*[!?]")
        || DateText.isDate(label)
        || (label.length() < 40 && 3 * distance.apply(label, date) <= date.length())
        || Arrays.stream(Month.values())
            .flatMap(month -> Language.words(month.name()))
            .anyMatch(
                month ->
                    (word.length() > 2 && month.startsWith(word))
                        || (word.length() < 40 && distance.apply(month, word) <= slips));
  }

  /**
   * Whether values after the last date have lost their own, since no words label them as a total.
   */
  static boolean isLost(String label, String lastDate) {
    return Language.words(label).findAny().isEmpty() || isMistyped(label, lastDate);
  }

  static InputException undated(Sheet sheet, Cell date) {
    return sheet.problem(
        date,
        date.text().isEmpty()
            ? "the date is missing. Write it like the others, or name the column of dates with data.date_columns"
            : Text.quote(date.text())
                + " is not a date. Write it like the others, or say how dates are written with data.date_pattern");
  }

  private void checkUndated(Axis axis, List<Integer> undated, int first, int end) {
    // Offices put annual figures among the others. A single year is more likely a mistyped date.
    boolean years = axis.joined() || undated.stream().filter(axis::isAnnual).count() > 1;
    List<String> annual = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int row : undated) {
      Cell date = axis.cells().apply(row);
      Line line = date.line();
      String label = date.text();
      List<String> cells = headings.beside(line);
      if (axis.isAnnual(row) && (years || !Numbers.isNumber(label))) {
        annual.add(Text.quote(label.isEmpty() ? headings.label(line) : label));
      } else if (!tcodeRows.contains(line) && !cells.isEmpty()) {
        boolean among = row > first && row < end;
        checkRepeated(line, among);
        String near = axis.cells().apply(row < first ? first : end - 1).text();
        boolean lost =
            among
                || (row < first
                    ? isMistyped(label, near)
                    : isLost(label.isEmpty() ? line.cell(0) : label, near));
        if (lost && cells.stream().anyMatch(Marks::isValue) && !isMarkedAsNote(line)) {
          throw undated(sheet, date);
        }
        if (!label.equalsIgnoreCase("factors")) {
          notes.add(line.number() + (label.isEmpty() ? "" : " (" + Text.quote(label) + ")"));
        }
      }
    }
    if (!annual.isEmpty()) {
      sheet.warn(
          "these rows are taken as annual and ignored: "
              + Text.some(annual.stream().distinct().toList()));
    }
    if (!notes.isEmpty()) {
      sheet.warn("rows without a date are taken as notes and ignored: " + Text.some(notes));
    }
  }

  private boolean isMarkedAsNote(Line line) {
    String label = headings.label(line);
    return (NOTE_LABEL.matcher(label).matches() || line.cell(0).startsWith("#"))
        && !label.matches("#.*[!?]|#+");
  }

  /** A header may be repeated among the rows, as on each page, but not with other names. */
  private void checkRepeated(Line line, boolean among) {
    if (among
        && !headings.label(line).isEmpty()
        && headings.label(line).equals(headings.label(header))
        && !line.cells().equals(header.cells())) {
      throw sheet.problem(
          line,
          "this is a second header, with other names. Give each table a file, or read the last with data.header_row");
    }
  }
}
