package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.input.layout.RawSeries;
import org.fmmde.pipeline.input.layout.SeriesTable;
import org.fmmde.pipeline.input.layout.VintageNames;
import org.fmmde.pipeline.input.series.Tcodes;

/** Reads the series of files, each by itself. Whatever it had to assume, it says. */
public final class SeriesReader {
  /** What a download calls its one column of values, which says nothing of the series. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?i)values?|obs_value|close|price|last|px_last|valor|valeur|wert");

  /** Three accented letters in a row are seldom a word, and often another encoding's. */
  private static final Pattern GARBLED = Pattern.compile("[\\u00A1-\\u00FF]{3}|\\uFFFD");

  private final ReadOptions options;
  private final Console console;

  public SeriesReader(ReadOptions options, Console console) {
    this.options = options;
    this.console = console;
  }

  /**
   * Reads some files. Where several call their one series by the same empty word, each takes its
   * file's name.
   */
  public List<Loaded> load(List<Source> sources) {
    List<Parsed> parsed = new ArrayList<>();
    SortedMap<Integer, Loaded> files = new TreeMap<>();
    for (int k = 0; k < sources.size(); k++) {
      Parsed one = parse(sources.get(k), k);
      if (one.emptyName().isPresent()) {
        parsed.add(one);
      } else {
        files.put(k, load(one, false));
      }
    }
    for (Parsed one : parsed) {
      boolean shared =
          parsed.stream().filter(other -> other.emptyName().equals(one.emptyName())).count() > 1;
      files.put(one.place, load(one, shared));
    }
    return List.copyOf(files.values());
  }

  /**
   * A file's series, before their cells are read as numbers.
   *
   * @param place among the files that are read together
   */
  private record Parsed(Source source, int place, Grid grid, SeriesTable table) {
    Optional<String> emptyName() {
      return Optional.of(table.series().get(0).name().toLowerCase(Locale.ROOT))
          .filter(name -> table.series().size() == 1 && NO_NAME.matcher(name).matches());
    }
  }

  private Parsed parse(Source source, int place) {
    LayoutKeys keys = options.layout().forFile(source.name());
    Grid grid = source.cells(Optional.ofNullable(options.sheet()), keys, true, console);
    SeriesTable table = SeriesTable.read(grid, keys, options.dates(), console);
    table.series().stream()
        .map(RawSeries::name)
        .filter(
            name ->
                grid.separator() != Grid.WORKBOOK
                    && keys.charset().isEmpty()
                    && GARBLED.matcher(name).find())
        .findFirst()
        .ifPresent(
            name ->
                console.warn(
                    source.name()
                        + ": the name "
                        + Text.quote(name)
                        + " looks garbled. If it is, set data.encoding"));
    return new Parsed(source, place, grid, table);
  }

  /** Reads one file's series. */
  public Loaded load(Source source) {
    return load(parse(source, 0), false);
  }

  private Loaded load(Parsed parsed, boolean byFile) {
    Source source = parsed.source;
    Grid grid = parsed.grid;
    Span span = parsed.table.span();
    boolean daily = span.first().frequency() == Frequency.DAILY;
    List<RawSeries> raw =
        byFile
                || (daily
                    && parsed
                        .emptyName()
                        .filter(name -> name.matches("values?|obs_value|close"))
                        .isPresent())
            ? List.of(
                parsed
                    .table
                    .series()
                    .get(0)
                    .named(FilenameUtils.getBaseName(source.name().replaceFirst("\\.gz$", ""))))
            : parsed.table.series();
    if (daily) {
      return dated(source, grid, raw);
    }
    if (raw.size() > Limits.SERIES) {
      throw Limits.exceeded(
          source.name(), "it has more than " + Text.count(Limits.SERIES, "series"));
    }
    Limits.requireMemory(
        "reading " + source.name(),
        32L * raw.size() * span.length(),
        "keep only the part that you need");
    Numbers numbers =
        Numbers.settle(grid, () -> raw.stream().flatMap(RawSeries::cells), options.decimal());
    List<double[]> values = raw.stream().map(series -> values(series, span, numbers)).toList();
    Tcodes.Assigned codes = new Tcodes(grid, options.tcodes().value()).assign(raw, values, console);
    Panel panel =
        Panel.of(
            span,
            IntStream.range(0, raw.size())
                .mapToObj(i -> Column.of(codes.series().get(i), values.get(i)))
                .toList());
    List<String> empty = names(panel, column -> panel.lastObserved(column).isEmpty());
    if (empty.size() == panel.width()) {
      throw grid.problem(
          parsed.table.header(),
          "there are no values under this header. Download or save the file again");
    }
    if (VintageNames.areAll(panel.names())) {
      return new Loaded.Periodic(source.name(), source.sha256(), panel, List.of());
    }
    if (!empty.isEmpty()) {
      console.warn(source.name() + ": no values for " + Text.some(empty));
    }
    return new Loaded.Periodic(source.name(), source.sha256(), panel, codes.uncoded());
  }

  private Loaded dated(Source source, Grid grid, List<RawSeries> raw) {
    Numbers numbers =
        Numbers.settle(grid, () -> raw.stream().flatMap(RawSeries::cells), options.decimal());
    List<DatedSeries> all = new ArrayList<>();
    for (RawSeries series : raw) {
      SortedMap<LocalDate, Double> values = new TreeMap<>();
      series
          .rows()
          .forEach((day, line) -> values.put(day.lastDay(), number(series, day, line, numbers)));
      DatedSeries.of(series.name(), values).ifPresent(all::add);
    }
    if (all.isEmpty()
        || (all.size() > Limits.DATED_SERIES
            && !VintageNames.areAll(raw.stream().map(RawSeries::name).toList()))) {
      throw all.isEmpty()
          ? new InputException(
              source.name() + ": it has dates and no values. Download or save the file again")
          : Limits.exceeded(
              source.name(), "it has more than " + Limits.DATED_SERIES + " weekly or daily series");
    }
    return new Loaded.Dated(source.name(), source.sha256(), all);
  }

  private static double[] values(RawSeries series, Span span, Numbers numbers) {
    double[] values = new double[span.length()];
    Arrays.fill(values, Double.NaN);
    series
        .rows()
        .forEach(
            (period, line) ->
                values[period.since(span.first())] = number(series, period, line, numbers));
    return values;
  }

  private static double number(RawSeries series, Period period, Line line, Numbers numbers) {
    Grid grid = series.grid();
    String cell = line.cell(series.column());
    if (cell.equals(Numbers.UNCALCULATED)) {
      grid.with(List.of(line)).requireCalculated();
    }
    return numbers
        .parse(cell)
        .orElseThrow(
            () ->
                grid.problem(
                    line,
                    series.column(),
                    Text.quote(cell)
                        + " is not a number ("
                        + series.name()
                        + ", "
                        + period
                        + ")"
                        + (Numbers.isNumber(cell)
                            ? " with the decimal "
                                + (numbers.decimal() == '.' ? "point" : "comma")
                                + " of the other cells, which data.decimal sets"
                            : "")
                        + ". Correct it, list it in data.missing if it marks a missing value, or keep only other series with data.columns"));
  }

  private static List<String> names(Panel panel, IntPredicate test) {
    return IntStream.range(0, panel.width())
        .filter(test)
        .mapToObj(column -> panel.series(column).name())
        .toList();
  }
}
