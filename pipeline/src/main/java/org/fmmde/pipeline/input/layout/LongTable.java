package org.fmmde.pipeline.input.layout;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Cell;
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

  /** Fewer dates that come twice are a mistake, and no sign of a long table. */
  private static final int FEWEST_REPEATS = 3;

  private final Block block;
  private final Sheet sheet;
  private final Line header;
  private final List<Integer> columns;
  private final int[] periods;
  private final Labels labels;
  private final boolean sdmx;

  private LongTable(Block block) {
    this.block = block;
    sheet = block.sheet();
    header = block.header();
    columns = block.columns().stream().filter(c -> !header.cell(c).isEmpty()).toList();
    periods = block.periods().stream().mapToInt(Period::index).toArray();
    labels = new Labels(header, block.rows(), periods);
    sdmx = named(SDMX_VALUE).isPresent();
  }

  /** Whether a row is the header of one of SDMX's or ALFRED's long tables. */
  static boolean isStandard(Line header) {
    return header.cells().stream()
        .anyMatch(SDMX_VALUE.asMatchPredicate().or(VintageHeadings.START.asMatchPredicate()));
  }

  /** Whether a row is the header of a long table, however many columns of labels that has. */
  public static boolean isHeader(Line line) {
    return line.width() <= Grid.MARGIN && line.cells().stream().anyMatch(VALUE.asMatchPredicate());
  }

  /** The series, where the table is a long one. */
  static Optional<List<RawSeries>> series(Block block) {
    return new LongTable(block).read();
  }

  private Optional<Integer> named(Pattern pattern) {
    return columns.stream().filter(c -> pattern.matcher(header.cell(c)).matches()).findFirst();
  }

  private Optional<List<RawSeries>> read() {
    long repeats = periods.length - IntStream.of(periods).sorted().distinct().count();
    Optional<Integer> name = named(Labels.NAME);
    boolean repeated =
        repeats >= (name.isPresent() ? 1 : FEWEST_REPEATS) || 4 * repeats >= periods.length;
    Optional<Integer> value = named(SDMX_VALUE).or(() -> named(VALUE));
    Optional<Integer> start = named(VintageHeadings.START).filter(c -> isHistory(c, name));
    if (!repeated && !sdmx && start.isEmpty() && (name.isEmpty() || value.isEmpty())) {
      return Optional.empty();
    }
    List<Integer> values = value.map(List::of).orElseGet(() -> figures(name));
    if (start.isPresent()) {
      return Optional.of(vintages(start.get(), values, name));
    }
    return values.isEmpty() ? Optional.empty() : labelled(values, name, repeated);
  }

  /** Where all rows of each series start on one day, that is only the day of the download. */
  private boolean isHistory(int start, Optional<Integer> name) {
    Labels undated = new Labels(header, block.rows(), new int[periods.length]);
    return undated.needed(Stream.concat(name.stream(), Stream.of(start)).toList()).contains(start);
  }

  private Optional<List<RawSeries>> labelled(
      List<Integer> values, Optional<Integer> name, boolean repeated) {
    List<Integer> others = columns.stream().filter(c -> !values.contains(c)).toList();
    List<Integer> naming =
        sdmx
            ? dimensions(values.get(0), others)
            : labels
                .alone(Labels.NAME, name.stream().toList())
                .orElseGet(() -> repeated ? fewest(others) : List.of());
    List<Integer> chosen = naming.isEmpty() ? name.stream().toList() : naming;
    if (chosen.isEmpty() && !sdmx) {
      return Optional.empty();
    }
    List<RawSeries> series = pivot(values, chosen, line -> label(line, chosen));
    if (!chosen.isEmpty()
        && (sdmx || values.size() > 1 || !chosen.equals(name.stream().toList()))) {
      sheet.warn(labels.notice(chosen, series.get(0).name()));
    }
    for (int c : others) {
      if (!sdmx && !chosen.contains(c) && measures(c, series.size())) {
        sheet.warn(
            "the column %s holds numbers too, and is ignored. To read it in place of %s, keep it and the labels with data.columns",
            Text.quote(header.cell(c)), Text.quote(header.cell(values.get(0))));
      }
    }
    return Optional.of(series);
  }

  /** The columns of values, where none is called so. */
  private List<Integer> figures(Optional<Integer> name) {
    return columns.stream()
        .filter(c -> !name.equals(Optional.of(c)) && !TCODE.matcher(header.cell(c)).matches())
        .filter(c -> !VintageHeadings.START_OR_END.matcher(header.cell(c)).matches())
        .filter(c -> block.cells(c).anyMatch(Marks::isValue) && !WideTable.repeatsDates(block, c))
        .toList();
  }

  /** The fewest labels that tell the rows apart. Labels repeat, which other measurements do not. */
  private List<Integer> fewest(List<Integer> columns) {
    return labels.needed(
        labels.varying(
            columns.stream()
                .filter(
                    c ->
                        2 * labels.count(c) <= periods.length + 1
                            || (periods.length < Grid.LONG_COLUMNS && block.holdsWords(c)))
                .toList()));
  }

  /**
   * SDMX puts the dimensions, which make up a series' key, before the value, and attributes after.
   */
  private List<Integer> dimensions(int value, List<Integer> others) {
    List<Integer> dimensions =
        labels
            .alone(SDMX_KEY, others)
            .orElseGet(() -> labels.varying(others.stream().filter(c -> c < value).toList()));
    return labels.tellApart(dimensions)
        ? dimensions
        : Optional.of(fewest(others)).filter(labels::tellApart).orElse(dimensions);
  }

  private String label(Line line, List<Integer> naming) {
    Stream<String> cells = naming.stream().map(line::cell);
    return Labels.name(sdmx ? cells.map(LongTable::withoutWording) : cells);
  }

  private static String withoutWording(String cell) {
    return cell.indexOf(':') > 0 ? SDMX_WORDING.matcher(cell).replaceFirst("$1") : cell;
  }

  /** ALFRED says from which day each row held, and its wide layouts put that after the name. */
  private List<RawSeries> vintages(int start, List<Integer> values, Optional<Integer> name) {
    Function<String, Optional<LocalDate>> days = Days.reader(sheet, block.cells(start).toList());
    Map<String, String> suffixes = new HashMap<>();
    for (Line line : block.rows()) {
      String cell = line.cell(start);
      if (!suffixes.containsKey(cell)) {
        String fault = Text.quote(cell) + " is not a day. Write it as 2024-01-05";
        LocalDate day =
            days.apply(cell).orElseThrow(() -> sheet.problem(new Cell(line, start), fault));
        suffixes.put(cell, DateTimeFormatter.BASIC_ISO_DATE.format(day));
      }
    }
    // A series that is never revised has one row for each date too, but all of those still hold.
    if (labels.tellApart(name.stream().toList())
        && named(VintageHeadings.END).filter(end -> labels.count(end) == 1).isEmpty()) {
      throw sheet.problem(VintageHeadings.FIRST_RELEASES);
    }
    List<RawSeries> series = new ArrayList<>();
    for (int value : values) {
      String stem = RawSeries.nameOf(header.cell(value), sheet.grid().source());
      Function<Line, String> vintage =
          line -> name.map(line::cell).orElse(stem) + "_" + suffixes.get(line.cell(start));
      series.addAll(pivot(List.of(value), List.of(start), vintage));
    }
    series.sort(Comparator.comparing(RawSeries::name));
    return series;
  }

  /** A series for each label in each column of values. Without labels, it has its column's name. */
  private List<RawSeries> pivot(
      List<Integer> values, List<Integer> naming, Function<Line, String> label) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    Map<String, String> keys = new HashMap<>();
    for (int row = 0; row < periods.length; row++) {
      Line line = block.rows().get(row);
      String name = label.apply(line);
      if (name.isEmpty() && !naming.isEmpty()) {
        throw sheet.problem(
            new Cell(line, naming.get(0)), "the series has no name. Name it, or remove the row");
      }
      if (line.width() > header.width()) {
        throw sheet.problem(
            line,
            "this row has more cells than the header. Put quotes around a value that holds the separator");
      }
      String key = keys.computeIfAbsent(name, RawSeries::key);
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
      SeriesTable.requireFew(sheet.grid(), groups.size() * values.size());
    }
    Map<String, Line> codes = new HashMap<>();
    block.tcodeRows().forEach(line -> codes.put(RawSeries.key(label.apply(line)), line));
    List<RawSeries> series = new ArrayList<>();
    for (int value : values) {
      for (Map.Entry<String, List<Integer>> group : groups.entrySet()) {
        List<Line> lines = group.getValue().stream().map(block.rows()::get).toList();
        String own = label.apply(lines.get(0));
        String name =
            Labels.name(
                Stream.of(own, own.isEmpty() || values.size() > 1 ? header.cell(value) : ""));
        same(
            SCALE,
            name,
            lines,
            "so its values are in different units. Put them in one, or leave that column out with data.columns if they already are");
        Optional<Cell> code =
            same(TCODE, name, lines, "and a series has only one. Make them the same");
        Optional<Line> codeRow = Optional.ofNullable(codes.get(group.getKey()));
        series.add(
            new RawSeries(
                name,
                new Cell(lines.get(0), naming.isEmpty() ? value : naming.get(0)),
                group.getValue().stream().map(block.periods()::get).toList(),
                k -> new Cell(lines.get(k), value),
                code.or(() -> codeRow.map(line -> new Cell(line, value)))));
      }
    }
    return series;
  }

  /** The first cell of a column that must hold the same wherever a series' rows fill it. */
  private Optional<Cell> same(Pattern heading, String name, List<Line> rows, String advice) {
    int column = named(heading).orElse(-1);
    List<Line> filled =
        rows.stream().filter(line -> column >= 0 && !line.cell(column).isEmpty()).toList();
    for (Line line : filled) {
      if (!line.cell(column).equals(filled.get(0).cell(column))) {
        throw sheet.problem(
            new Cell(line, column),
            "%s has another %s at %s, %s",
            name,
            header.cell(column),
            sheet.grid().place(filled.get(0)),
            advice);
      }
    }
    return filled.stream().findFirst().map(line -> new Cell(line, column));
  }

  /** Whether a column has more different numbers than there are series, as only a year also has. */
  private boolean measures(int column, int series) {
    return block
        .cells(column)
        .distinct()
        .filter(cell -> Marks.isValue(cell) && Side.year(cell).isEmpty())
        .skip(series)
        .findAny()
        .isPresent();
  }
}
