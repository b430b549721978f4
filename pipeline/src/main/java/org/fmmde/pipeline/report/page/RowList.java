package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.tables.Table;

/** Some typed rows of a result file, to be filtered and grouped by their fields. */
record RowList<R>(List<R> all) {

  static <R> RowList<R> of(Table<R> table, Path folder) {
    return new RowList<>(table.read(folder));
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  R first() {
    return all.get(0);
  }

  RowList<R> where(Predicate<R> test) {
    return new RowList<>(all.stream().filter(test).toList());
  }

  <V> RowList<R> where(Function<R, V> field, V value) {
    return where(row -> field.apply(row).equals(value));
  }

  /** The groups of rows that have equal keys, in the file's order. */
  <K> List<RowList<R>> by(Function<R, K> key) {
    Map<K, List<R>> groups =
        all.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return groups.values().stream().map(RowList::new).toList();
  }

  <V> List<V> distinct(Function<R, V> field) {
    return all.stream().map(field).distinct().toList();
  }

  /** The first row's number, or NaN where there is no row. */
  double number(ToDoubleFunction<R> field) {
    return isEmpty() ? Double.NaN : field.applyAsDouble(first());
  }

  double[] numbers(ToDoubleFunction<R> field) {
    return all.stream().mapToDouble(field).toArray();
  }

  double geometricMean(ToDoubleFunction<R> field) {
    return Math.exp(
        all.stream()
            .mapToDouble(field)
            .map(Math::log)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** The percentage that pass a test, among the rows that have a number in a field. */
  String share(ToDoubleFunction<R> field, Predicate<R> test) {
    RowList<R> known = where(row -> !Double.isNaN(field.applyAsDouble(row)));
    return Text.percent((double) known.where(test).all.size() / known.all.size());
  }
}
