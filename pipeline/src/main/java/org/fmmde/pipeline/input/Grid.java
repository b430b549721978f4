package org.fmmde.pipeline.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;

/**
 * The rows of a file that are not empty.
 *
 * @param source the file, and the sheet where it has sheets
 * @param separator what stands between cells; {@link #WORKBOOK} where the file is not text
 */
record Grid(String source, List<Line> lines, char separator) {
  static final char WORKBOOK = 0;

  /** A table with at most this many columns may be a long one. */
  static final int LONG_COLUMNS = 12;

  /** Room for titles, headers and an index column beside the largest panel. */
  private static final int MARGIN = 100;

  private static final int BYTES_PER_CELL = 90;

  /** Lines that can be passed over more than once. */
  interface Lines {
    void forEach(Consumer<Line> action) throws IOException;
  }

  /**
   * Passes over the rows once to check the limits, and only then holds them.
   *
   * @param panel whether a wide row is a period, and so subject to the limit on those
   */
  static Grid collect(String source, Lines rows, char separator, boolean panel) throws IOException {
    long[] seen = new long[3];
    rows.forEach(
        line -> {
          seen[0] += line.width() > 0 ? 1 : 0;
          seen[1] += panel && line.width() > LONG_COLUMNS ? 1 : 0;
          seen[2] += line.width() > 0 ? line.width() + line.cells().size() / 16 + 1 : 0;
          if (line.width() > Limits.SERIES + MARGIN) {
            throw Limits.exceeded(
                source, "it has more than " + Text.count(Limits.SERIES, "series"));
          }
          if (seen[1] > Limits.PERIODS + MARGIN) {
            throw Limits.exceeded(source, "it has more than " + Text.count(Limits.PERIODS, "row"));
          }
          if (seen[0] > Limits.LONG_ROWS) {
            throw Limits.exceeded(
                source, "it has more than " + Text.count(Limits.LONG_ROWS, "row"));
          }
        });
    Limits.requireMemory(
        "reading " + source,
        Limits.BYTES + seen[2] * BYTES_PER_CELL,
        "keep only the part that you need");
    List<Line> lines = new ArrayList<>();
    rows.forEach(
        line -> {
          if (line.width() > 0) {
            lines.add(line);
          }
        });
    return new Grid(source, lines, separator);
  }

  int width() {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  String place(Line line) {
    return source + (separator == WORKBOOK ? ", row " : ", line ") + line.number();
  }

  InputException problem(Line line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  InputException problem(Line line, int column, String cause) {
    return new InputException(place(line) + ", column " + (column + 1) + ": " + cause);
  }
}
