package org.fmmde.pipeline.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.CellTable;

/** A result file's rows, to be filtered and grouped by their cells. */
public record Rows(List<CellTable.Row> all) {
  public static Rows of(CellTable table, Path folder) {
    return new Rows(table.read(folder, row -> row));
  }

  public Rows where(String column, Object value) {
    return where(row -> row.text(column).equals(value.toString()));
  }

  public Rows where(Predicate<CellTable.Row> test) {
    return new Rows(all.stream().filter(test).toList());
  }

  /** The groups with equal cells in some columns, in the file's order. */
  public List<Rows> by(String... columns) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                row -> Arrays.stream(columns).map(row::text).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(Rows::new)
        .toList();
  }

  public List<String> distinct(String column) {
    return all.stream().map(row -> row.text(column)).distinct().toList();
  }

  /** The first row's cell. */
  public String text(String column) {
    return all.get(0).text(column);
  }

  /** The first row's number; NaN where there is no row. */
  public double number(String column) {
    return all.isEmpty() ? Double.NaN : all.get(0).number(column);
  }

  public double[] numbers(String column) {
    return all.stream().mapToDouble(row -> row.number(column)).toArray();
  }

  public double mean(String column) {
    return Arrays.stream(numbers(column)).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  public double geometricMean(String column) {
    return Math.exp(
        Arrays.stream(numbers(column))
            .map(Math::log)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** The percentage of the rows with a number in a column that pass a test. */
  public String share(String column, Predicate<CellTable.Row> test) {
    Rows known = where(row -> !Double.isNaN(row.number(column)));
    return Text.percent((double) known.where(test).all.size() / known.all.size());
  }

  public Span span(String column) {
    return Chart.span(all, row -> row.period(column));
  }

  public double[] along(Span span, String periods, String values) {
    return Chart.along(span, all, row -> row.period(periods), row -> row.number(values));
  }
}
