package org.fmmde.pipeline.input.cells;

import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;

/**
 * The rows of a file that are not empty.
 *
 * @param source the file, and the sheet where it has sheets
 * @param separator what stands between cells; {@link #WORKBOOK} where the file is not text
 * @param from1904 whether a count of days starts in 1904, as in some workbooks, and not in 1900
 * @param offset how many of the file's columns lie to the left of these
 */
public record Grid(String source, List<Line> lines, char separator, boolean from1904, int offset) {
  public static final char WORKBOOK = 0;

  /** A table with at most this many columns may be a long one, whatever its header says. */
  public static final int LONG_COLUMNS = 12;

  /** Room for titles, headers and an index column beside the largest panel. */
  public static final int MARGIN = 100;

  /** Other rows of the same file. */
  public Grid with(List<Line> others) {
    return new Grid(source, others, separator, from1904, offset);
  }

  /** Some of its columns, in the rows that have anything in them. */
  public Grid columns(int from, int to) {
    List<Line> parts =
        lines.stream()
            .map(line -> line.with(IntStream.range(from, to).mapToObj(line::cell).toList()))
            .filter(line -> line.width() > 0)
            .toList();
    return new Grid(source, parts, separator, from1904, offset + from);
  }

  /** Refuses a sheet that holds a formula without a value. */
  public void requireCalculated() {
    for (Line line : lines) {
      int column = line.cells().indexOf(Numbers.UNCALCULATED);
      if (column >= 0) {
        throw problem(
            line,
            column,
            "this workbook was never calculated, so its formulas have no values. Open it in a spreadsheet, let it calculate and save it, or leave them out with data.columns");
      }
    }
  }

  /** The rows that may be titles and headers. */
  public List<Line> top() {
    return lines.subList(0, Math.min(MARGIN, lines.size()));
  }

  public List<String> column(int column) {
    return lines.stream().map(line -> line.cell(column)).toList();
  }

  public int width() {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  public String place(Line line) {
    return line.isTurned()
        ? source + ", column " + Math.max(1, line.number())
        : place(line.number());
  }

  private String place(long row) {
    return source + (row == 0 ? ", header" : (separator == WORKBOOK ? ", row " : ", line ") + row);
  }

  public InputException problem(Line line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  public InputException problem(Line line, int column, String cause) {
    if (line.isTurned()) {
      return new InputException(
          place(line.origins().get(column))
              + ", column "
              + Math.max(1, line.number())
              + ": "
              + cause);
    }
    return new InputException(place(line) + ", column " + (offset + column + 1) + ": " + cause);
  }
}
