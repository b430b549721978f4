package org.fmmde.pipeline.input.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/**
 * One series' cells, before they are read as numbers.
 *
 * @param grid the block that its rows belong to
 * @param column where its values stand in each of its rows
 * @param tcode the cell that holds its code, if the file has one
 */
public record RawSeries(
    String name, Grid grid, int column, SortedMap<Period, Line> rows, Optional<Cell> tcode) {
  public record Cell(Line line, int column) {
    public String text() {
      return line.cell(column);
    }
  }

  /** What two names of one series have in common. */
  static String key(String name) {
    return FredSeries.spelling(name).toLowerCase(Locale.ROOT);
  }

  String key() {
    return key(name);
  }

  public RawSeries named(String other) {
    return new RawSeries(other, grid, column, rows, tcode);
  }

  public Stream<String> cells() {
    return rows.values().stream().map(line -> line.cell(column));
  }
}
