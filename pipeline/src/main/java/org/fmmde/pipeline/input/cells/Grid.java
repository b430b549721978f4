package org.fmmde.pipeline.input.cells;

import java.util.List;
import org.fmmde.model.InputException;

/**
 * The rows of a file that are not empty.
 *
 * @param source the file, and the sheet where it has sheets
 * @param separator what stands between cells; {@link #WORKBOOK} where the file is not text
 * @param from1904 whether a count of days starts in 1904, as in some workbooks, and not in 1900
 */
public record Grid(String source, List<Line> lines, char separator, boolean from1904) {
  public static final char WORKBOOK = 0;

  /** A table with at most this many columns may be a long one, whatever its header says. */
  public static final int LONG_COLUMNS = 12;

  /** Room for titles, headers and an index column beside the largest panel. */
  public static final int MARGIN = 100;

  /** Other rows of the same file. */
  public Grid with(List<Line> others) {
    return new Grid(source, others, separator, from1904);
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
    return new InputException(place(line) + ", column " + (column + 1) + ": " + cause);
  }
}
