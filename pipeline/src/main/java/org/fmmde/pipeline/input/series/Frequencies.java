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
import org.fmmde.pipeline.Text;

/**
 * A file's series by how often they are seen.
 *
 * @param panel those at the highest frequency
 * @param quarterly those that are seen every third month, where others are seen every month
 */
public record Frequencies(Panel panel, Optional<Panel> quarterly) {
  /** Fewer values could be three months apart by chance. */
  private static final int FEWEST_VALUES = 3;

  public static Frequencies of(String source, Panel all, Console console) {
    List<Column> quarterly = new ArrayList<>();
    List<String> monthly = new ArrayList<>();
    for (int column = 0; column < all.width(); column++) {
      Optional<Column> quarters = asQuarterly(all, column);
      if (quarters.isPresent()) {
        quarterly.add(quarters.get());
      } else {
        monthly.add(all.series(column).name());
      }
    }
    if (quarterly.isEmpty()) {
      return new Frequencies(all, Optional.empty());
    }
    Panel quarters = Panel.of(quartersOf(all.span()), quarterly);
    console.warn(
        source
            + ": read as quarterly, since they have a value only every third month: "
            + Text.some(quarters.names()));
    Panel months = all.select(monthly);
    Optional<Period> end = months.lastObserved().values().stream().reduce(Period::later);
    if (end.isEmpty()) {
      return new Frequencies(quarters, Optional.empty());
    }
    return new Frequencies(
        months.slice(new Span(all.span().first(), end.get())), Optional.of(quarters));
  }

  private static Span quartersOf(Span months) {
    return new Span(months.first().as(Frequency.QUARTERLY), months.last().as(Frequency.QUARTERLY));
  }

  /** Nothing unless the series has at most one value in each quarter, and mostly has one. */
  private static Optional<Column> asQuarterly(Panel all, int column) {
    if (all.frequency() != Frequency.MONTHLY) {
      return Optional.empty();
    }
    Span quarters = quartersOf(all.span());
    double[] months = all.values(column);
    double[] values = new double[quarters.length()];
    Arrays.fill(values, Double.NaN);
    for (int t = 0; t < months.length; t++) {
      if (!Double.isNaN(months[t])) {
        int quarter = all.span().first().plus(t).as(Frequency.QUARTERLY).since(quarters.first());
        if (!Double.isNaN(values[quarter])) {
          return Optional.empty();
        }
        values[quarter] = months[t];
      }
    }
    int[] seen = IntStream.range(0, values.length).filter(q -> !Double.isNaN(values[q])).toArray();
    return seen.length >= FEWEST_VALUES && 2 * seen.length > seen[seen.length - 1] - seen[0] + 2
        ? Optional.of(Column.of(all.series(column), values))
        : Optional.empty();
  }
}
