package org.fmmde.pipeline.input.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * The dates along one side of a table: one or none for each row, or for each column.
 *
 * @param strips the columns, or else the rows, that hold them
 * @param cells where each stands
 * @param joined whether a date's year may have been written apart from its month or quarter
 * @param labels the headings of the dates, and the cells of the first
 * @param texts each date as it was read, with its pieces joined
 */
record Axis(
    List<Integer> strips,
    List<Optional<Stamp>> stamps,
    IntFunction<Cell> cells,
    Notation notation,
    boolean joined,
    List<String> labels,
    List<String> texts) {

  boolean isDated(int position) {
    return position < stamps.size() && stamps.get(position).filter(Stamp::isDate).isPresent();
  }

  boolean isAnnual(int position) {
    return position < stamps.size() && stamps.get(position).isPresent() && !isDated(position);
  }

  IntStream dated() {
    return IntStream.range(0, stamps.size()).filter(this::isDated);
  }

  boolean hasDates() {
    return dated().findAny().isPresent();
  }

  int first() {
    return dated().findFirst().orElseThrow();
  }

  boolean descends() {
    List<Stamp> all = distinct().toList();
    return Comparator.comparingInt(Stamp::year)
            .thenComparingInt(Stamp::month)
            .compare(all.get(0), all.get(all.size() - 1))
        > 0;
  }

  boolean isInNumbers() {
    return Numbers.isNumber(cells.apply(first()).text());
  }

  Stream<Stamp> distinct() {
    return dated().mapToObj(this::stamp).distinct();
  }

  Stamp stamp(int position) {
    return stamps.get(position).orElseThrow();
  }

  /** Whether most dates are a month apart, or most a quarter. */
  boolean isRegular() {
    List<Stamp> all = distinct().toList();
    long steps =
        Math.max(Notation.regularity(all.stream(), false), Notation.regularity(all.stream(), true));
    return 2 * steps >= Math.max(3, all.size());
  }
}
