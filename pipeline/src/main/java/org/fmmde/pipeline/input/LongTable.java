package org.fmmde.pipeline.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;

/** A table with one row for each date and series. */
final class LongTable {
  private static final String NAME =
      "(?i)series([-_ .]?(id|name))?|variable|var|name|mnemonic|indicator|key|id";
  private static final String VALUE = "(?i)values?|val|obs[-_ .]?value|observation";
  private static final String TCODE = "(?i)t[-_ .]?code|transform";

  private LongTable() {}

  /** The series, where the table is a long one. */
  static Optional<List<RawSeries>> series(Layout layout, List<Period> periods) {
    Line header = layout.header();
    if (header.width() > Grid.LONG_COLUMNS) {
      return Optional.empty();
    }
    List<Integer> columns =
        IntStream.range(0, header.width())
            .filter(c -> c != layout.date() && !header.cell(c).isEmpty())
            .boxed()
            .toList();
    Function<String, Optional<Integer>> named =
        pattern -> columns.stream().filter(c -> header.cell(c).matches(pattern)).findFirst();
    boolean repeats = 2L * Set.copyOf(periods).size() <= periods.size() + 1L;
    List<Integer> words =
        columns.stream()
            .filter(
                c ->
                    layout.rows().stream()
                        .limit(20)
                        .noneMatch(
                            line -> Numbers.isNumber(line.cell(c)) || line.cell(c).isEmpty()))
            .toList();
    Optional<Integer> name =
        named
            .apply(NAME)
            .or(() -> repeats && words.size() == 1 ? Optional.of(words.get(0)) : Optional.empty());
    List<Integer> rest =
        columns.stream()
            .filter(c -> !name.equals(Optional.of(c)) && !header.cell(c).matches(TCODE))
            .toList();
    Optional<Integer> value =
        named
            .apply(VALUE)
            .or(() -> repeats && rest.size() == 1 ? Optional.of(rest.get(0)) : Optional.empty());
    return name.isPresent() && value.isPresent()
        ? Optional.of(pivot(layout, periods, name.get(), value.get(), named.apply(TCODE)))
        : Optional.empty();
  }

  private static List<RawSeries> pivot(
      Layout layout, List<Period> periods, int name, int value, Optional<Integer> tcode) {
    Grid grid = layout.grid();
    Function<Line, String> key =
        line -> FredSeries.spelling(line.cell(name)).toLowerCase(Locale.ROOT);
    Map<String, RawSeries.Cell> codes = new HashMap<>();
    layout.tcodeRows().forEach(line -> codes.put(key.apply(line), new RawSeries.Cell(line, value)));
    Map<String, RawSeries> all = new LinkedHashMap<>();
    for (int row = 0; row < periods.size(); row++) {
      Line line = layout.rows().get(row);
      if (line.cell(name).isEmpty()) {
        throw grid.problem(line, name, "the series has no name. Name it, or remove the row");
      }
      if (line.width() > layout.header().width()) {
        throw grid.problem(
            line,
            "this row has more cells than the header. Put quotes around a value that holds the separator");
      }
      RawSeries series =
          all.computeIfAbsent(
              key.apply(line),
              id ->
                  new RawSeries(
                      line.cell(name),
                      value,
                      new TreeMap<>(),
                      tcode
                          .map(column -> new RawSeries.Cell(line, column))
                          .or(() -> Optional.ofNullable(codes.get(id)))));
      if (tcode.isPresent()
          && !line.cell(tcode.get()).equals(series.tcode().orElseThrow().text())) {
        throw grid.problem(
            line,
            tcode.get(),
            series.name()
                + " has another tcode at "
                + grid.place(series.tcode().orElseThrow().line())
                + ". Give each series one");
      }
      Line earlier = series.rows().put(periods.get(row), line);
      if (earlier != null) {
        throw grid.problem(
            line,
            "duplicate value: "
                + series.name()
                + " for "
                + periods.get(row)
                + " is also at "
                + grid.place(earlier)
                + ". Keep one");
      }
    }
    return List.copyOf(all.values());
  }
}
