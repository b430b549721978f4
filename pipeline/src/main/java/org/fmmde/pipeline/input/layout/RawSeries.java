package org.fmmde.pipeline.input.layout;

import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Line;

/**
 * One series' cells, before they are read as numbers.
 *
 * @param column where its values stand in each of its rows
 * @param tcode the cell that holds its code, if the file has one
 */
public record RawSeries(
    String name, int column, SortedMap<Period, Line> rows, Optional<Cell> tcode) {
  public record Cell(Line line, int column) {
    public String text() {
      return line.cell(column);
    }
  }

  public Stream<String> cells() {
    return rows.values().stream().map(line -> line.cell(column));
  }
}
