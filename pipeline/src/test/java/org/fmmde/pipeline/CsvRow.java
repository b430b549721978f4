package org.fmmde.pipeline;

import java.util.Map;
import java.util.Objects;

/** One row of a CSV file, as text, by the names of its columns. */
public record CsvRow(Map<String, String> cells) {
  public String get(String column) {
    return Objects.requireNonNull(cells.get(column), column);
  }
}
