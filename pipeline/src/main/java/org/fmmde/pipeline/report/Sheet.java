package org.fmmde.pipeline.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * A table for a reader.
 *
 * @param labels how many of the first columns hold words
 */
record Sheet(String caption, List<String> header, int labels, List<List<String>> rows, Style style)
    implements Report.Block {
  enum Style {
    PLAIN,
    /** Closed until the reader opens it. */
    FOLDED,
    /** Ratios coloured about 1, sortable, each row opening its series. */
    HEAT_MAP
  }

  static Sheet of(String caption, List<String> header, int labels, Stream<List<String>> rows) {
    return new Sheet(caption, header, labels, rows.toList(), Style.PLAIN);
  }

  Sheet as(Style other) {
    return new Sheet(caption, header, labels, rows, other);
  }

  /** A row of some first cells, and then more. */
  static List<String> row(List<?> first, Stream<?> rest) {
    return Stream.concat(first.stream(), rest).map(String::valueOf).toList();
  }
}
