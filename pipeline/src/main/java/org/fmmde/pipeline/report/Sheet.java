package org.fmmde.pipeline.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table for a reader.
 *
 * @param labels how many of the first columns hold words
 * @param spanners headings over runs of columns, which together end at the last column
 */
public record Sheet(
    String caption,
    List<String> header,
    int labels,
    List<List<String>> rows,
    Style style,
    List<Spanner> spanners)
    implements Report.Block {
  /** How the page shows it. */
  public enum Style {
    PLAIN,
    /** Closed until the reader opens it. */
    FOLDED,
    /** Ratios coloured about 1, sortable, each row opening its series. */
    HEAT_MAP,
    /** Compact, with each row that repeats a series in grey. */
    BRIEFING
  }

  /** A heading over several columns. */
  public record Spanner(String title, int columns) {}

  public static Sheet of(
      String caption, List<String> header, int labels, Stream<List<String>> rows) {
    return new Sheet(caption, header, labels, rows.toList(), Style.PLAIN, List.of());
  }

  public Sheet as(Style other) {
    return new Sheet(caption, header, labels, rows, other, spanners);
  }

  public Sheet under(List<Spanner> headings) {
    return new Sheet(caption, header, labels, rows, style, headings);
  }

  /** The headings in one row, each after the spanner that it stands under. */
  List<String> flatHeader() {
    List<String> flat = new ArrayList<>(header.subList(0, unspanned()));
    for (Spanner spanner : spanners) {
      for (int c = 0; c < spanner.columns(); c++) {
        flat.add(spanner.title() + ": " + header.get(flat.size()));
      }
    }
    return flat;
  }

  /** The number of columns before the first spanner. */
  int unspanned() {
    return header.size() - spanners.stream().mapToInt(Spanner::columns).sum();
  }

  /** A row of some first cells, and then more. */
  public static List<String> row(List<?> first, Stream<?> rest) {
    return Stream.concat(first.stream(), rest).map(String::valueOf).toList();
  }
}
