package org.fmmde.pipeline.input.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/** A table in which a date has several rows, and labels say which series each row belongs to. */
public final class LongTable {
  private static final Pattern VALUE =
      Pattern.compile("(?i)values?|val|observation|obs(ervation)?[-_ .]?value(:.*)?");
  private static final Pattern SDMX_VALUE = Pattern.compile("OBS_VALUE(:.*)?");
  private static final Pattern SDMX_KEY = Pattern.compile("(?i)key|series([-_ .]?(id|name|key))?");
  private static final Pattern SDMX_WORDING = Pattern.compile("^([\\w@$-]+):.*");
  private static final Pattern SCALE =
      Pattern.compile("(?i)unit_mult(:.*)?|scalar_(id|factor)|magnitude|powercode( code)?");
  private static final Pattern TCODE = Pattern.compile("(?i)t[-_ .]?code|transform");

  private final Layout layout;
  private final Roles roles;
  private final Line header;
  private final List<Period> periods;
  private final int[] indices;
  private final Labels labels;
  private final List<Integer> columns;
  private final boolean sdmx;

  private LongTable(Layout layout, Roles roles, List<Period> periods) {
    this.roles = roles;
    this.layout = layout;
    this.periods = periods;
    header = layout.header();
    indices = periods.stream().mapToInt(Period::index).toArray();
    labels = new Labels(header, layout.rows());
    columns =
        roles.of(Roles.Role.VALUES, Roles.Role.WORDS).stream()
            .filter(c -> !header.cell(c).isEmpty())
            .toList();
    sdmx = named(SDMX_VALUE).isPresent();
  }

  static boolean isSdmx(Line header) {
    return header.cells().stream().anyMatch(SDMX_VALUE.asMatchPredicate());
  }

  /** Whether a row is the header of a long table, however many columns of labels that has. */
  public static boolean isHeader(Line line) {
    return line.width() <= Grid.MARGIN && line.cells().stream().anyMatch(VALUE.asMatchPredicate());
  }

  /** The series, where the table is a long one. */
  static Optional<List<RawSeries>> series(Layout layout, Roles roles, List<Period> periods) {
    return layout.header().isTurned() || layout.rows().isEmpty()
        ? Optional.empty()
        : new LongTable(layout, roles, periods).read();
  }

  private Optional<Integer> named(Pattern pattern) {
    return columns.stream().filter(c -> pattern.matcher(header.cell(c)).matches()).findFirst();
  }

  private Optional<List<RawSeries>> read() {
    long distinct = Arrays.stream(indices).distinct().count();
    boolean repeats = 2 * distinct <= indices.length + 1L;
    if (sdmx) {
      return readSdmx(named(SDMX_VALUE).orElseThrow());
    }
    if (named(VintageNames.START).isPresent()) {
      List<Integer> values = named(VALUE).map(List::of).orElseGet(() -> figures(Optional.empty()));
      return Optional.of(
          pivot(List.of(), values, false).stream()
              .sorted(java.util.Comparator.comparing(RawSeries::name))
              .toList());
    }
    if (distinct == indices.length && header.width() > Grid.LONG_COLUMNS) {
      return Optional.empty();
    }
    List<Integer> words = columns.stream().filter(this::holdsWords).toList();
    Optional<Integer> name =
        named(Labels.NAME)
            .or(() -> repeats && words.size() == 1 ? Optional.of(words.get(0)) : Optional.empty());
    List<Integer> values =
        named(VALUE).map(List::of).orElseGet(() -> repeats ? figures(name) : List.of());
    if (values.isEmpty()) {
      return Optional.empty();
    }
    if (name.isPresent() && labels.tellApart(List.of(name.get()), indices)) {
      return Optional.of(pivot(List.of(name.get()), values, values.size() > 1));
    }
    // A few dates that come twice are a mistake, and no sign of a long table.
    return bySeveral(4 * distinct > 3L * indices.length ? List.of() : naming(values), name, values);
  }

  private Optional<List<RawSeries>> bySeveral(
      List<Integer> several, Optional<Integer> name, List<Integer> values) {
    if (!several.isEmpty() && labels.tellApart(several, indices)) {
      return Optional.of(pivot(several, values, true));
    }
    // Some value is given twice, and the pivot says where.
    return name.isEmpty() && several.isEmpty()
        ? Optional.empty()
        : Optional.of(
            pivot(several.isEmpty() ? List.of(name.orElseThrow()) : several, values, false));
  }

  /**
   * In SDMX the dimensions, which make up a series' key, stand before the value, and attributes
   * after it.
   */
  private Optional<List<RawSeries>> readSdmx(int value) {
    List<Integer> dimensions =
        named(SDMX_KEY)
            .map(List::of)
            .filter(key -> labels.tellApart(key, indices))
            .orElseGet(
                () ->
                    labels.withoutWordings(
                        labels.varying(columns.stream().mapToInt(c -> c).filter(c -> c < value))));
    if (!labels.tellApart(dimensions, indices)) {
      List<Integer> anywhere = naming(List.of(value));
      dimensions = labels.tellApart(anywhere, indices) ? anywhere : dimensions;
    }
    if (dimensions.isEmpty()) {
      dimensions = named(Labels.NAME).stream().toList();
    }
    return dimensions.isEmpty() && columns.get(0) == value
        ? Optional.empty()
        : Optional.of(pivot(dimensions, List.of(value), !dimensions.isEmpty()));
  }

  private boolean holdsWords(int column) {
    List<String> first = layout.rows().stream().limit(20).map(line -> line.cell(column)).toList();
    return first.stream().noneMatch(cell -> Marks.isValue(cell) || cell.isEmpty())
        && !(first.stream().allMatch(Marks::isMissing)
            && layout.rows().stream().anyMatch(line -> Marks.isValue(line.cell(column))));
  }

  /** The columns of values, where none is called so. */
  private List<Integer> figures(Optional<Integer> name) {
    return columns.stream()
        .filter(c -> !name.equals(Optional.of(c)) && !TCODE.matcher(header.cell(c)).matches())
        .filter(c -> roles.of(c) == Roles.Role.VALUES)
        .filter(c -> layout.rows().stream().anyMatch(line -> Marks.isValue(line.cell(c))))
        .toList();
  }

  /** The fewest labels that tell the rows apart. Labels repeat, which other measurements do not. */
  private List<Integer> naming(List<Integer> values) {
    List<Integer> varying =
        labels.varying(columns.stream().mapToInt(c -> c).filter(c -> !values.contains(c))).stream()
            .filter(c -> 2 * labels.count(c) <= indices.length)
            .toList();
    return labels.needed(labels.withoutWordings(varying), indices);
  }

  private String name(Line line, List<Integer> naming, int value, boolean withColumn) {
    Optional<Integer> start = named(VintageNames.START);
    if (start.isPresent()) {
      String cell = line.cell(start.get());
      return (VALUE.matcher(header.cell(value)).matches()
              ? org.apache.commons.io.FilenameUtils.getBaseName(
                  layout.grid().source().replaceFirst("\\.gz$|, sheet '.*", ""))
              : header.cell(value))
          + "_"
          + org.fmmde.pipeline.input.cells.Stamp.parse(cell, true)
              .flatMap(stamp -> stamp.day(false))
              .orElseThrow(
                  () ->
                      layout
                          .grid()
                          .problem(
                              line,
                              start.get(),
                              Text.quote(cell) + " is not a day. Write it as 2024-01-05"))
              .format(java.time.format.DateTimeFormatter.BASIC_ISO_DATE);
    }
    if (naming.isEmpty()) {
      return header.cell(value);
    }
    String name =
        Labels.name(
            naming.stream()
                .map(line::cell)
                .map(
                    cell ->
                        sdmx && cell.indexOf(':') > 0
                            ? SDMX_WORDING.matcher(cell).replaceFirst("$1")
                            : cell));
    return withColumn && !name.isEmpty() ? name + "." + header.cell(value) : name;
  }

  private List<RawSeries> pivot(List<Integer> naming, List<Integer> values, boolean announce) {
    Grid grid = layout.grid();
    List<Line> rows = Marks.remove(layout, values);
    Optional<Integer> tcode = named(TCODE);
    Optional<Integer> scale = named(SCALE);
    Map<String, RawSeries> all = new LinkedHashMap<>();
    for (int value : values) {
      Function<Line, String> name = line -> name(line, naming, value, values.size() > 1);
      Map<String, RawSeries.Cell> codes = new HashMap<>();
      layout
          .tcodeRows()
          .forEach(
              line -> codes.put(RawSeries.key(name.apply(line)), new RawSeries.Cell(line, value)));
      for (int row = 0; row < rows.size(); row++) {
        Line line = rows.get(row);
        String label = name.apply(line);
        if (label.isEmpty()) {
          throw grid.problem(
              line, naming.get(0), "the series has no name. Name it, or remove the row");
        }
        RawSeries series =
            all.computeIfAbsent(
                RawSeries.key(label),
                id ->
                    new RawSeries(
                        label,
                        grid,
                        value,
                        new TreeMap<>(),
                        tcode
                            .map(column -> new RawSeries.Cell(line, column))
                            .or(() -> Optional.ofNullable(codes.get(id)))));
        scale.ifPresent(column -> checkScale(series, line, column));
        add(series, periods.get(row), line, tcode);
        if (all.size() > Limits.SERIES) {
          throw Limits.exceeded(
              grid.source(), "it has more than " + Text.count(Limits.SERIES, "series"));
        }
      }
    }
    if (announce) {
      layout.warn(labels.notice(naming, all.values().iterator().next().name()));
    }
    if (!sdmx) {
      columns.stream()
          .filter(c -> !values.contains(c) && !naming.contains(c) && measures(c, all.size()))
          .forEach(
              c ->
                  layout.warn(
                      Text.format(
                          "the column %s holds numbers too, and is ignored. To read it in place of %s, keep it and the labels with data.columns",
                          Text.quote(header.cell(c)), Text.quote(header.cell(values.get(0))))));
    }
    return List.copyOf(all.values());
  }

  /**
   * Whether a column has more different numbers than there are series, as no label but a year has.
   */
  private boolean measures(int column, int series) {
    return roles.of(column) == Roles.Role.VALUES
        && layout.rows().stream()
            .map(line -> line.cell(column))
            .distinct()
            .filter(cell -> Marks.isValue(cell) && !DateColumn.isYear(cell))
            .skip(series)
            .findAny()
            .isPresent();
  }

  private void add(RawSeries series, Period period, Line line, Optional<Integer> tcode) {
    Grid grid = layout.grid();
    if (line.width() > header.width()) {
      throw grid.problem(
          line,
          "this row has more cells than the header. Put quotes around a value that holds the separator");
    }
    if (tcode.isPresent() && !line.cell(tcode.get()).equals(series.tcode().orElseThrow().text())) {
      throw grid.problem(
          line,
          tcode.get(),
          series.name()
              + " has another tcode at "
              + grid.place(series.tcode().orElseThrow().line())
              + ". Give each series one");
    }
    Line earlier = series.rows().put(period, line);
    if (earlier != null) {
      throw grid.problem(
          line,
          "duplicate value: "
              + series.name()
              + " for "
              + period
              + " is also at "
              + grid.place(earlier)
              + ". Keep one, or add a column that tells them apart. If another column holds the dates, name it with data.date_columns");
    }
  }

  private void checkScale(RawSeries series, Line line, int column) {
    Line other = series.rows().values().stream().findFirst().orElse(line);
    if (!line.cell(column).isEmpty()
        && !other.cell(column).isEmpty()
        && !line.cell(column).equals(other.cell(column))) {
      throw layout
          .grid()
          .problem(
              line,
              column,
              series.name()
                  + " has another "
                  + header.cell(column)
                  + " at "
                  + layout.grid().place(other)
                  + ", so its values are in different units. Put them in one, or leave that column out with data.columns if they already are");
    }
  }
}
