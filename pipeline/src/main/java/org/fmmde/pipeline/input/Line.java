package org.fmmde.pipeline.input;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One row of a file, its cells trimmed.
 *
 * @param number where an editor or a spreadsheet shows it, from 1
 */
record Line(long number, List<String> cells) {
  private static final String SPACES = " \t\r\n\u00A0\u202F\u200B\uFEFF\u001A";

  static Line of(long number, Stream<String> cells) {
    return new Line(number, cells.map(cell -> StringUtils.strip(cell, SPACES)).toList());
  }

  /** The cell in a column; empty past the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
