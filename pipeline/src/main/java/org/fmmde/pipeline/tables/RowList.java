package org.fmmde.pipeline.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.Text;

/**
 * Some typed rows, to be filtered and grouped by their fields. Each method leaves them as they are.
 */
public final class RowList<R> extends ArrayList<R> {
  public static <R> RowList<R> of(Collection<R> rows) {
    RowList<R> copy = new RowList<>();
    copy.addAll(rows);
    return copy;
  }

  public static <R> RowList<R> of(Stream<R> rows) {
    return rows.collect(Collectors.toCollection(RowList::new));
  }

  public R first() {
    return get(0);
  }

  public RowList<R> limit(int most) {
    return of(stream().limit(most));
  }

  public RowList<R> where(Predicate<R> test) {
    RowList<R> passed = new RowList<>();
    for (R row : this) {
      if (test.test(row)) {
        passed.add(row);
      }
    }
    return passed;
  }

  public <V> RowList<R> where(Function<R, V> field, V value) {
    return where(row -> field.apply(row).equals(value));
  }

  /** The rows by the absolute size of a field, the largest first. */
  public RowList<R> largest(ToDoubleFunction<R> field) {
    return of(
        stream().sorted(Comparator.comparingDouble(row -> -Math.abs(field.applyAsDouble(row)))));
  }

  public <V> RowList<V> map(Function<R, V> field) {
    return of(stream().map(field));
  }

  public <V> RowList<V> flatMap(Function<R, List<V>> rows) {
    return of(stream().flatMap(row -> rows.apply(row).stream()));
  }

  public <V> RowList<V> distinct(Function<R, V> field) {
    return of(stream().map(field).distinct());
  }

  /** The rows under each key, in the order in which the keys come. */
  public <K> Map<K, RowList<R>> index(Function<R, K> key) {
    return stream()
        .collect(
            Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toCollection(RowList::new)));
  }

  /** The groups of rows that have equal keys, in that order. */
  public <K> RowList<RowList<R>> by(Function<R, K> key) {
    return of(index(key).values());
  }

  /** The first row's number, or NaN where there is no row. */
  public double number(ToDoubleFunction<R> field) {
    return isEmpty() ? Double.NaN : field.applyAsDouble(first());
  }

  public double[] numbers(ToDoubleFunction<R> field) {
    return stream().mapToDouble(field).toArray();
  }

  public double sum(ToDoubleFunction<R> field) {
    return stream().mapToDouble(field).sum();
  }

  /** The mean of the finite numbers, or NaN where there is none. */
  public double mean(ToDoubleFunction<R> field) {
    return stream().mapToDouble(field).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  public double geometricMean(ToDoubleFunction<R> field) {
    return Math.exp(mean(row -> Math.log(field.applyAsDouble(row))));
  }

  /** The percentage that pass a test, among the rows that have a number in a field. */
  public String share(ToDoubleFunction<R> field, Predicate<R> test) {
    RowList<R> known = where(row -> !Double.isNaN(field.applyAsDouble(row)));
    return Text.percent((double) known.where(test).size() / known.size());
  }
}
