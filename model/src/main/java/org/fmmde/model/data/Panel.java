package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;

/**
 * Series observed over the same periods. Immutable.
 *
 * <p>A slice shares its parent's arrays, so hundreds of overlapping windows cost no memory. Only
 * the slice's own rows can be read, or are serialised.
 */
public final class Panel implements Serializable {
  private static final long serialVersionUID = 1;

  private final Span span;
  private final List<Column> columns;
  private final int offset;

  private Panel(Span span, List<Column> columns, int offset) {
    this.span = span;
    this.columns = List.copyOf(columns);
    this.offset = offset;
  }

  /** A panel of columns that each hold one value for every period of the span. */
  public static Panel of(Span span, List<Column> columns) {
    for (Column column : columns) {
      if (column.values().length != span.length()) {
        throw new InputException(
            "%s has %d values, but %s has %d periods"
                .formatted(column.series().name(), column.values().length, span, span.length()));
      }
    }
    return new Panel(span, columns, 0);
  }

  public Span span() {
    return span;
  }

  public Frequency frequency() {
    return span.first().frequency();
  }

  /** The number of series. */
  public int width() {
    return columns.size();
  }

  public List<Series> series() {
    return columns.stream().map(Column::series).toList();
  }

  public Series series(int column) {
    return columns.get(column).series();
  }

  public List<String> names() {
    return columns.stream().map(column -> column.series().name()).toList();
  }

  /**
   * A copy of one series as it is known in the panel's last period. A filled value at the very end
   * is missing, because it was interpolated from a later one.
   */
  public double[] values(int column) {
    Column source = columns.get(column);
    double[] values = Arrays.copyOfRange(source.values(), offset, offset + span.length());
    for (int t = values.length - 1; t >= 0 && source.filled().get(offset + t); t--) {
      values[t] = Double.NaN;
    }
    return values;
  }

  /** One value of a series, which may be interpolated; NaN outside the panel's periods. */
  public double value(int column, Period period) {
    return span.contains(period)
        ? columns.get(column).values()[offset + period.since(span.first())]
        : Double.NaN;
  }

  /** A transformed series in the units that are forecast: the paper's y. */
  public double[] y(int column) {
    double scale = series(column).tcode().scale(frequency());
    return Arrays.stream(values(column)).map(value -> value * scale).toArray();
  }

  /** The rows of a series that were interpolated. */
  public BitSet filled(int column) {
    return columns.get(column).filled().get(offset, offset + span.length());
  }

  /** The last period in which a series has a value. */
  public Optional<Period> lastObserved(int column) {
    Column source = columns.get(column);
    int t = span.length() - 1;
    while (t >= 0
        && (Double.isNaN(source.values()[offset + t]) || source.filled().get(offset + t))) {
      t--;
    }
    return t < 0 ? Optional.empty() : Optional.of(span.first().plus(t));
  }

  /** The same for each series that has any value, in the panel's order. */
  public Map<String, Period> lastObserved() {
    Map<String, Period> last = new LinkedHashMap<>();
    for (int column = 0; column < width(); column++) {
      String name = series(column).name();
      lastObserved(column).ifPresent(period -> last.put(name, period));
    }
    return last;
  }

  /** A panel of one series, up to its last value that is no later than a period, if it has one. */
  public Optional<Panel> upToLastValue(Period limit) {
    return span.first().isAfter(limit)
        ? Optional.empty()
        : slice(new Span(span.first(), Period.earlier(span.last(), limit)))
            .lastObserved(0)
            .map(last -> slice(new Span(span.first(), last)));
  }

  /** Each series as a panel of its own. */
  public List<Panel> split() {
    return columns.stream().map(column -> new Panel(span, List.of(column), offset)).toList();
  }

  /** Some of the periods. */
  public Panel slice(Span part) {
    if (!span.contains(part.first()) || !span.contains(part.last())) {
      throw new InputException(part + " is not within the data, " + span);
    }
    return new Panel(part, columns, offset + part.first().since(span.first()));
  }

  /** The named series, in the panel's order. */
  public Panel select(Collection<String> names) {
    Set<String> wanted = Set.copyOf(names);
    return new Panel(
        span,
        columns.stream().filter(column -> wanted.contains(column.series().name())).toList(),
        offset);
  }

  /** Fills gaps of at most {@code longestGap} periods, then applies each series' tcode. */
  public Panel transform(int longestGap) {
    return fillGaps(longestGap).applyCodes();
  }

  Panel applyCodes() {
    return map(
        one -> new Column(one.series(), one.series().tcode().apply(one.values()), one.filled()));
  }

  /** The panel with other values in some of its cells. */
  Panel with(Map<Series, Map<Period, Double>> cells) {
    Panel copy = map(UnaryOperator.identity());
    for (Column column : copy.columns) {
      cells
          .getOrDefault(column.series(), Map.of())
          .forEach((period, value) -> column.values()[period.since(span.first())] = value);
    }
    return copy;
  }

  /** Fills gaps of at most {@code longestGap} periods. */
  public Panel fillGaps(int longestGap) {
    return map(column -> column.fillGaps(longestGap));
  }

  /** The panel as far as an earlier vintage reached. A series that it lacked is cut at its end. */
  public Panel within(Edges edges) {
    Panel cut = slice(new Span(span.first(), edges.end())).map(UnaryOperator.identity());
    for (Column column : cut.columns) {
      Period last = edges.last().getOrDefault(column.series().name(), edges.end());
      int known = Math.max(0, last.as(frequency()).since(span.first()) + 1);
      Arrays.fill(
          column.values(), Math.min(known, cut.span.length()), cut.span.length(), Double.NaN);
    }
    return cut;
  }

  private Panel map(UnaryOperator<Column> change) {
    Stream<Column> copies =
        IntStream.range(0, width()).mapToObj(i -> new Column(series(i), values(i), filled(i)));
    return new Panel(span, copies.map(change).toList(), 0);
  }

  private Object writeReplace() {
    return map(UnaryOperator.identity());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Panel panel
        && span.equals(panel.span)
        && series().equals(panel.series())
        && IntStream.range(0, width())
            .allMatch(column -> Arrays.equals(values(column), panel.values(column)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(span, series());
  }

  @Override
  public String toString() {
    return width() + " series, " + span;
  }
}
