package org.fmmde.pipeline.input.cells;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One row of a file, its cells trimmed.
 *
 * @param number where an editor or a spreadsheet shows it, from 1; 0 for names that have no such
 *     place
 */
public record Line(long number, List<String> cells) {
  private static final String SPACES = " \t\r\n\u00A0\u202F\u200B\uFEFF\u001A";

  public static Line of(long number, Stream<String> cells) {
    return of(number, cells.toArray(String[]::new));
  }

  /** The array is tidied in place, and becomes the row's own. */
  public static Line of(long number, String[] cells) {
    Arrays.setAll(cells, c -> tidy(cells[c]));
    return new Line(number, Arrays.asList(cells));
  }

  /**
   * Programs differ in which space they write, and in whether an accent is a character of its own.
   */
  private static String tidy(String cell) {
    String text = StringUtils.strip(cell, SPACES);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .strip();
      }
    }
    return text;
  }

  /** The row without the single quotation marks that MATLAB puts around text. */
  public Line unquoted() {
    for (String cell : cells) {
      if (cell.startsWith("'")) {
        return new Line(number, cells.stream().map(Line::unquote).toList());
      }
    }
    return this;
  }

  private static String unquote(String cell) {
    return cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'")
        ? StringUtils.strip(cell, "' ").replace("''", "'")
        : cell;
  }

  /** The cell in a column; empty past the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The columns that hold some text, in any letter case. */
  public IntStream columnsOf(String text) {
    return IntStream.range(0, width()).filter(c -> cell(c).equalsIgnoreCase(text));
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
