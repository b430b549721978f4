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
 * @param from1904 whether a count of days starts in 1904, as in some workbooks, and not in 1900
 */
record Grid(String source, List<Line> lines, char separator, boolean from1904) {
  static final char WORKBOOK = 0;

  /** A table with at most this many columns may be a long one, whatever its header says. */
  static final int LONG_COLUMNS = 12;

  /** Room for titles, headers and an index column beside the largest panel. */
  static final int MARGIN = 100;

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
    Census census = new Census(source, panel);
    rows.forEach(census::count);
    Limits.requireMemory(
        "reading " + source,
        Limits.BYTES + census.cells * BYTES_PER_CELL,
        "keep only the part that you need");
    List<Line> lines = new ArrayList<>();
    rows.forEach(
        line -> {
          if (line.width() > 0) {
            lines.add(panel ? line.unquoted() : line);
          }
        });
    return new Grid(source, lines, separator, false);
  }

  /** Counts the rows as they pass, and stops at the first that breaks a limit. */
  private static final class Census {
    private final String source;
    private long rows;
    private long wideRows;
    private long cells;
    private boolean periodsDown;
    private boolean seriesDown;

    Census(String source, boolean panel) {
      this.source = source;
      periodsDown = panel;
    }

    void count(Line line) {
      int width = line.width();
      if (width == 0) {
        return;
      }
      require(width <= Limits.SERIES + MARGIN, Limits.SERIES, "series");
      if (periodsDown && rows < MARGIN && width > LONG_COLUMNS) {
        seriesDown = DatesAcross.holdsDatesInWords(line);
        periodsDown = !seriesDown && !LongTable.isHeader(line);
      }
      rows++;
      wideRows += width > LONG_COLUMNS ? 1 : 0;
      cells += width + line.cells().size() / 16 + 1;
      require(!periodsDown || wideRows <= Limits.PERIODS + MARGIN, Limits.PERIODS, "row");
      require(!seriesDown || wideRows <= Limits.SERIES + MARGIN, Limits.SERIES, "series");
      require(rows <= Limits.LONG_ROWS, Limits.LONG_ROWS, "row");
    }

    private void require(boolean within, int limit, String noun) {
      if (!within) {
        throw Limits.exceeded(source, "it has more than " + Text.count(limit, noun));
      }
    }
  }

  /** Other rows of the same file. */
  Grid with(List<Line> others) {
    return new Grid(source, others, separator, from1904);
  }

  List<String> column(int column) {
    return lines.stream().map(line -> line.cell(column)).toList();
  }

  int width() {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  String place(Line line) {
    return line.isTurned()
        ? source + ", column " + Math.max(1, line.number())
        : place(line.number());
  }

  private String place(long row) {
    return source + (row == 0 ? ", header" : (separator == WORKBOOK ? ", row " : ", line ") + row);
  }

  InputException problem(Line line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  InputException problem(Line line, int column, String cause) {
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
