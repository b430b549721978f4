package org.fmmde.pipeline.input;

import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;

/**
 * One series' cells, before they are read as numbers.
 *
 * @param column where its values stand in each of its rows
 * @param tcode the cell that holds its code, if the file has one
 */
record RawSeries(String name, int column, SortedMap<Period, Line> rows, Optional<Cell> tcode) {
  record Cell(Line line, int column) {
    String text() {
      return line.cell(column);
    }
  }

  Stream<String> cells() {
    return rows.values().stream().map(line -> line.cell(column));
  }
}
