package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * A table with a row for each year and a column for each month or quarter, or the other way round.
 */
final class YearTable {
  private static final Pattern NAME_LABEL = Pattern.compile("(?i)series[ _]?(id|name|code)?:?");

  /** What a program leaves above a table: a comment, its separator, or a rule or fence. */
  private static final Pattern NO_TITLE = Pattern.compile("(?s)(#|sep=|```).*|[^\\p{L}\\p{N}]*");

  /** A year, or a fiscal one such as 2009-10. */
  private static final Pattern YEAR = Pattern.compile("(\\d{4})(?:[-/–]\\d\\d)?");

  private final Grid grid;
  private final Line header;
  private final boolean yearsDown;

  /** The columns that the header dates, each with its year or what follows one. */
  private final Map<Integer, String> across = new TreeMap<>();

  private YearTable(Grid grid, Line header, boolean yearsDown) {
    this.grid = grid;
    this.header = header;
    this.yearsDown = yearsDown;
    for (int c = 0; c < header.width(); c++) {
      int column = c;
      part(header.cell(c), !yearsDown).ifPresent(part -> across.put(column, part));
    }
  }

  private static Optional<String> part(String cell, boolean year) {
    if (!year) {
      return Stamp.withinYear(cell);
    }
    Matcher label = YEAR.matcher(SplitDates.whole(cell));
    return Optional.of(label)
        .filter(Matcher::matches)
        .map(one -> one.group(1))
        .filter(DateColumn::isYear)
        .filter(
            one ->
                label.end() == 4
                    || String.valueOf(Integer.parseInt(one) + 1)
                        .endsWith(label.group().substring(5)));
  }

  /** Whether all that look like dates among some cells are years such as 2009-10 and 2010-11. */
  static boolean areFiscalYears(List<String> cells) {
    return cells.stream().filter(Stamp::isTextDate).allMatch(cell -> part(cell, true).isPresent());
  }

  /** The same values with their dates down the first column, where a grid is such a table. */
  static Optional<Grid> stack(Grid grid, Setting fiscal, Console console) {
    return grid.top().stream()
        .flatMap(
            line -> Stream.of(new YearTable(grid, line, true), new YearTable(grid, line, false)))
        .flatMap(
            table -> table.down().stream().mapToObj(column -> table.stack(column, fiscal, console)))
        .findFirst();
  }

  private List<Line> rows(int column) {
    return grid.lines().stream()
        .filter(
            line ->
                line.number() > header.number() && part(line.cell(column), yearsDown).isPresent())
        .toList();
  }

  /** The column that holds the other part of the dates. */
  private OptionalInt down() {
    boolean distinct = Set.copyOf(across.values()).size() == across.size();
    int first = across.keySet().stream().findFirst().orElse(0);
    if (!distinct || across.size() < (yearsDown ? 4 : 2)) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, first)
        .filter(
            c ->
                rows(c).stream().map(line -> line.cell(c)).distinct().count()
                    >= (yearsDown ? 1 : 4))
        .findFirst();
  }

  private Grid stack(int down, Setting fiscal, Console console) {
    List<Line> rows = rows(down);
    int first = Collections.min(across.keySet());
    List<Integer> naming =
        IntStream.range(0, first).filter(c -> c != down && !sumsUp(c, rows)).boxed().toList();
    // Where both are given, the months are the data and the quarters their means.
    if (across.values().stream().anyMatch(part -> part.startsWith("-"))) {
      across.values().removeIf(part -> part.startsWith("Q"));
    }
    Map<String, Integer> series = new LinkedHashMap<>();
    SortedMap<String, Map<Integer, RawSeries.Cell>> dates = new TreeMap<>();
    UnaryOperator<String> calendar =
        FiscalYears.toCalendar(
            grid,
            rows.stream()
                .flatMap(row -> across.keySet().stream().map(c -> date(row, down, c)))
                .toList(),
            fiscal);
    NavigableMap<Long, String> titles = titles(rows);
    for (Line row : rows) {
      String label = Labels.name(naming.stream().map(row::cell));
      int index =
          series.computeIfAbsent(
              label.isEmpty() ? titles.floorEntry(row.number()).getValue() : label,
              unused -> series.size());
      across
          .keySet()
          .forEach(
              column -> {
                String date = calendar.apply(date(row, down, column));
                RawSeries.Cell earlier =
                    dates
                        .computeIfAbsent(date, unused -> new HashMap<>())
                        .put(index, new RawSeries.Cell(row, column));
                if (earlier != null) {
                  throw grid.problem(
                      row,
                      date
                          + " is also at "
                          + grid.place(earlier.line())
                          + ". Give each series a file, or its name in a column on the left");
                }
              });
    }
    // The first and the last year are seldom whole.
    List<String> held =
        dates.keySet().stream()
            .filter(
                date ->
                    dates.getOrDefault(date, Map.of()).values().stream()
                        .anyMatch(cell -> !Marks.isMissing(cell.text())))
            .toList();
    List<Line> lines = new ArrayList<>();
    lines.add(
        new Line(
            0,
            Stream.concat(Stream.of("date"), series.keySet().stream()).toList(),
            Collections.nCopies(series.size() + 1, header.number())));
    dates.forEach(
        (date, cells) -> {
          if (held.isEmpty()
              || (date.compareTo(held.get(0)) >= 0
                  && date.compareTo(held.get(held.size() - 1)) <= 0)) {
            lines.add(line(date, cells, series.size()));
          }
        });
    List<String> ignored =
        IntStream.range(0, header.width())
            .filter(c -> c != down && !naming.contains(c) && !across.containsKey(c))
            .mapToObj(header::cell)
            .filter(cell -> !cell.isEmpty())
            .toList();
    console.warn(
        grid.source()
            + ": it is read as a table of years against months or quarters"
            + (ignored.isEmpty() ? "" : ", and these columns are ignored: " + Text.some(ignored)));
    return grid.with(lines);
  }

  private static Line line(String date, Map<Integer, RawSeries.Cell> cells, int series) {
    RawSeries.Cell any = cells.values().iterator().next();
    return new Line(
        any.column() + 1L,
        IntStream.range(-1, series)
            .mapToObj(
                s ->
                    s < 0
                        ? date
                        : Optional.ofNullable(cells.get(s)).map(RawSeries.Cell::text).orElse(""))
            .toList(),
        IntStream.range(-1, series)
            .mapToObj(s -> cells.getOrDefault(s, any).line().number())
            .toList());
  }

  private String date(Line row, int down, int column) {
    String part = part(row.cell(down), yearsDown).orElseThrow();
    return yearsDown ? part + across.get(column) : across.get(column) + part;
  }

  /** Whether a column left of the dated ones holds each row's total or mean, and so no label. */
  private boolean sumsUp(int column, List<Line> rows) {
    return rows.stream()
            .allMatch(row -> Marks.isValue(row.cell(column)) || Marks.isMissing(row.cell(column)))
        && (SplitDates.WHOLE_YEAR.matcher(header.cell(column)).matches()
            || rows.stream().anyMatch(row -> row.cell(column).matches(".*[.,].*")));
  }

  /** By the row of its header, the title of each of the tables that stand one under another. */
  private NavigableMap<Long, String> titles(List<Line> rows) {
    Set<Long> dated = rows.stream().map(Line::number).collect(Collectors.toSet());
    NavigableMap<Long, String> titles = new TreeMap<>();
    List<Line> above = new ArrayList<>();
    for (Line line : grid.lines()) {
      if (line.cells().equals(header.cells())) {
        titles.put(
            line.number(),
            title(above).orElse(titles.isEmpty() ? "value" : titles.lastEntry().getValue()));
      }
      above.add(line);
      if (dated.contains(line.number())) {
        above.clear();
      }
    }
    return titles;
  }

  /** The name of a lone series: that which a row above gives it, or else the table's title. */
  private static Optional<String> title(List<Line> above) {
    return Stream.concat(
            above.stream()
                .filter(line -> NAME_LABEL.matcher(line.cell(0)).matches())
                .map(line -> line.cell(1)),
            above.stream()
                .filter(line -> line.filled() == 1)
                .map(line -> line.cell(line.width() - 1)))
        .filter(name -> !NO_TITLE.matcher(name).matches())
        .findFirst();
  }
}
