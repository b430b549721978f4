package org.fmmde.pipeline.input.cells;

/**
 * A place in a file.
 *
 * @param column from 0
 */
public record Cell(Line line, int column) {
  public String text() {
    return line.cell(column);
  }
}
