package org.fmmde.pipeline.input.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;

/**
 * Finds the quarterly series in a monthly table: those that have a value only every third month.
 */
public final class QuarterlyColumns {
  /** Fewer values could be three months apart by chance. */
  private static final int FEWEST_VALUES = 3;

  private QuarterlyColumns() {}

  /** A panel for each frequency that a table has, the highest first. */
  public static List<Panel> split(String source, Panel all, Console console) {
    List<Column> quarterly = new ArrayList<>();
    List<String> monthly = new ArrayList<>();
    for (Panel one : all.split()) {
      asQuarterly(one).ifPresentOrElse(quarterly::add, () -> monthly.add(one.series(0).name()));
    }
    if (quarterly.isEmpty()) {
      return List.of(all);
    }
    Panel quarters = Panel.of(quartersOf(all.span()), quarterly);
    String read = "%s: read as quarterly, since they have a value only every third month: %s";
    Remarks.about(quarters.names(), console, read, source, quarters.names());
    Panel months = all.select(monthly);
    return months.lastObserved().values().stream()
        .reduce(Period::later)
        .map(end -> List.of(months.slice(new Span(all.span().first(), end)), quarters))
        .orElse(List.of(quarters));
  }

  private static Span quartersOf(Span months) {
    return new Span(months.first().as(Frequency.QUARTERLY), months.last().as(Frequency.QUARTERLY));
  }

  /** Nothing unless the series has at most one value in each quarter, and mostly has one. */
  private static Optional<Column> asQuarterly(Panel one) {
    if (one.frequency() != Frequency.MONTHLY) {
      return Optional.empty();
    }
    Span quarters = quartersOf(one.span());
    double[] months = one.values(0);
    double[] values = new double[quarters.length()];
    Arrays.fill(values, Double.NaN);
    for (int t = 0; t < months.length; t++) {
      if (!Double.isNaN(months[t])) {
        int quarter = one.span().first().plus(t).as(Frequency.QUARTERLY).since(quarters.first());
        if (!Double.isNaN(values[quarter])) {
          return Optional.empty();
        }
        values[quarter] = months[t];
      }
    }
    int[] seen = IntStream.range(0, values.length).filter(q -> !Double.isNaN(values[q])).toArray();
    return seen.length >= FEWEST_VALUES && 2 * seen.length > seen[seen.length - 1] - seen[0] + 2
        ? Optional.of(Column.of(one.series(0), values))
        : Optional.empty();
  }
}
