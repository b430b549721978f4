package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/**
 * A file's series on one calendar. Every file takes the same path to it: its {@link Shapes} give
 * blocks, each block's rows have a {@link Layout} and its columns {@link Roles}, those give series
 * on their own dates, and the series are joined.
 *
 * @param span from the first of their periods to the last
 */
public record SeriesTable(List<RawSeries> series, Span span, Line header) {

  /** One block's series. */
  private record Part(Layout layout, List<RawSeries> series, Span span) {}

  public static SeriesTable read(
      Grid grid, LayoutKeys keys, ReadOptions.DateOrder order, Console console) {
    List<Block> blocks = new Shapes(keys, console).blocks(grid);
    // Once a table is turned, its columns are its series.
    Grid named = blocks.size() == 1 ? blocks.get(0).grid() : grid;
    Set<Integer> kept =
        keys.columns().isSet() ? Set.copyOf(GivenDates.columns(named, keys.columns())) : Set.of();
    List<Part> parts = new ArrayList<>();
    for (Block block : blocks) {
      int from = block.grid().offset();
      if (kept.isEmpty()
          || kept.stream().anyMatch(c -> c >= from && c < from + block.grid().width())) {
        parts.add(part(Layout.of(block, keys, console), kept, order));
      }
    }
    if (parts.size() > 1) {
      console.warn(
          grid.source()
              + ": it has "
              + parts.size()
              + " columns of dates, and each dates the series to its right. If one dates them all, name it with data.date_columns");
    }
    SeriesTable table =
        parts.size() == 1
            ? new SeriesTable(parts.get(0).series, parts.get(0).span, parts.get(0).layout.header())
            : join(parts);
    return new SeriesTable(Footnotes.remove(grid, table.series, console), table.span, table.header);
  }

  private static Part part(Layout layout, Set<Integer> kept, ReadOptions.DateOrder order) {
    List<Period> periods = Dates.read(layout, order);
    Roles roles = new Roles(layout, kept);
    List<RawSeries> series =
        LongTable.series(layout, roles, periods)
            .orElseGet(() -> WideTable.series(layout, roles, periods));
    return new Part(layout, series, Dates.span(layout, series));
  }

  /**
   * Beside months, a quarter's value stands in its last month, as it would in a table of one block.
   */
  private static SeriesTable join(List<Part> parts) {
    Set<Frequency> all =
        parts.stream().map(part -> part.span.first().frequency()).collect(Collectors.toSet());
    Layout first = parts.get(0).layout;
    if (all.size() > 1 && all.contains(Frequency.DAILY)) {
      throw first
          .grid()
          .problem(
              first.header(),
              "some series are weekly or daily, and others are not. Give each kind a file, or keep one kind with data.columns");
    }
    UnaryOperator<Period> common = period -> all.size() > 1 ? period.as(Frequency.MONTHLY) : period;
    List<String> names =
        parts.stream().flatMap(part -> part.series.stream()).map(RawSeries::key).toList();
    boolean repeated = Set.copyOf(names).size() < names.size();
    Map<String, RawSeries> series = new LinkedHashMap<>();
    for (Part part : parts) {
      for (RawSeries one : part.series) {
        SortedMap<Period, Line> rows = new TreeMap<>();
        one.rows().forEach((period, line) -> rows.put(common.apply(period), line));
        RawSeries moved =
            new RawSeries(
                repeated ? titled(part, one) : one.name(),
                one.grid(),
                one.column(),
                rows,
                one.tcode());
        if (series.put(moved.key(), moved) != null) {
          throw one.grid()
              .problem(
                  part.layout.header(),
                  one.column(),
                  Text.quote(one.name())
                      + " is also the name of an earlier column. Rename one, or choose by their numbers with data.columns");
        }
      }
    }
    Span span =
        new Span(
            parts.stream()
                .map(part -> common.apply(part.span.first()))
                .reduce(Period::earlier)
                .orElseThrow(),
            parts.stream()
                .map(part -> common.apply(part.span.last()))
                .reduce(Period::later)
                .orElseThrow());
    if (span.first().frequency() != Frequency.DAILY && span.length() > Limits.PERIODS) {
      throw Limits.exceeded(
          first.grid().source(), "it spans more than " + Text.count(Limits.PERIODS, "period"));
    }
    return new SeriesTable(List.copyOf(series.values()), span, first.header());
  }

  /** A terminal heads every block alike, and puts the series' ticker above that. */
  private static String titled(Part part, RawSeries series) {
    return part.layout.grid().top().stream()
        .filter(line -> line.number() < part.layout.header().number())
        .map(line -> line.cell(line.width() - 1))
        .findFirst()
        .map(title -> part.series.size() == 1 ? title : title + "." + series.name())
        .orElse(series.name());
  }
}
