package org.fmmde.pipeline.input.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;

/**
 * The rows of a file that are not empty.
 *
 * @param source the file, and the sheet where it has sheets
 * @param separator what stands between cells; {@link #WORKBOOK} where the file is not text
 * @param from1904 whether a count of days starts in 1904, as in some workbooks, and not in 1900
 * @param guessedEncoding that of text which is not Unicode, unless the user named it; else empty
 */
public record Grid(
    String source, List<Line> lines, char separator, boolean from1904, String guessedEncoding) {
  public static final char WORKBOOK = 0;

  /** A table with at most this many columns may be a long one, whatever its header says. */
  public static final int LONG_COLUMNS = 12;

  /** Room for titles, headers and an index column beside the largest panel. */
  public static final int MARGIN = 100;

  /** Other rows of the same file. */
  public Grid with(List<Line> others) {
    return new Grid(source, others, separator, from1904, guessedEncoding);
  }

  /** R's write.table gives the row names no header cell, so the header is one cell short. */
  public Grid withRowNamesHeaded() {
    Line first = lines.get(0);
    if (separator == WORKBOOK
        || first.filled() < 2
        || width() <= first.cells().size()
        || lines.stream()
            .skip(1)
            .anyMatch(line -> line.cells().size() != first.cells().size() + 1)) {
      return this;
    }
    List<Line> headed = new ArrayList<>(lines);
    headed.set(0, Line.of(first.number(), Stream.concat(Stream.of(""), first.cells().stream())));
    return with(headed);
  }

  /** Refuses a sheet that holds a formula without a value. */
  public void requireCalculated() {
    for (Line line : lines) {
      int column = line.cells().indexOf(Numbers.UNCALCULATED);
      if (column >= 0) {
        throw problem(
            new Cell(line, column),
            "this workbook was never calculated, so its formulas have no values. Open it in a spreadsheet, let it calculate and save it, or leave them out with data.columns");
      }
    }
  }

  /** The rows that may be titles and headers. */
  public List<Line> top() {
    return lines.subList(0, Math.min(MARGIN, lines.size()));
  }

  public int width() {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  public String place(Line line) {
    String row = separator == WORKBOOK ? ", row " : ", line ";
    return source + (line.number() == 0 ? ", header" : row + line.number());
  }

  public String place(Cell cell) {
    return place(cell.line()) + ", column " + (cell.column() + 1);
  }

  /** Each problem takes a text, or a pattern and the values to put in it. */
  public InputException problem(String text, Object... values) {
    return new InputException(said(source, text, values));
  }

  public InputException problem(Line line, String text, Object... values) {
    return new InputException(said(place(line), text, values));
  }

  public InputException problem(Cell cell, String text, Object... values) {
    return new InputException(said(place(cell), text, values));
  }

  /** What is said of a place. */
  public static String said(String place, String text, Object... values) {
    return place + ": " + (values.length == 0 ? text : Text.format(text, values));
  }
}
