package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Encoding;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.input.layout.RawSeries;
import org.fmmde.pipeline.input.layout.SeriesTable;
import org.fmmde.pipeline.input.layout.Sheet;
import org.fmmde.pipeline.input.layout.Values;
import org.fmmde.pipeline.input.series.Tcodes;

/** Reads the series of files, each by itself. Whatever it had to assume, it says. */
public record SeriesReader(ReadOptions options, Console console) {
  /** Four of Windows-1252's accents and signs in a row are no word, but another encoding's. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\u00A1-\\u00FF€‚ƒ„†‡ˆ‰Š‹ŒŽ‘’“”•˜™š›œžŸ]{4}|\\uFFFD");

  /** A file's series, before their cells are read as numbers. */
  private record Parsed(Source source, Sheet sheet, SeriesTable table) {
    Optional<String> emptyName() {
      return Optional.of(table.series().get(0).name().toLowerCase(Locale.ROOT))
          .filter(name -> table.series().size() == 1 && RawSeries.isEmptyWord(name));
    }
  }

  /**
   * Reads some files. Where several call their one series by the same empty word, each takes its
   * file's name.
   */
  public List<Loaded> load(List<Source> sources) {
    SortedMap<Integer, Parsed> waiting = new TreeMap<>();
    SortedMap<Integer, Loaded> files = new TreeMap<>();
    for (int k = 0; k < sources.size(); k++) {
      Parsed one = parse(sources.get(k));
      if (one.emptyName().isPresent()) {
        waiting.put(k, one);
      } else {
        files.put(k, load(one, false));
      }
    }
    List<Optional<String>> words = waiting.values().stream().map(Parsed::emptyName).toList();
    waiting.forEach(
        (k, one) ->
            files.put(
                k, load(one, words.indexOf(one.emptyName()) < words.lastIndexOf(one.emptyName()))));
    return List.copyOf(files.values());
  }

  /** Reads one file's series. */
  public Loaded load(Source source) {
    return load(parse(source), false);
  }

  private Parsed parse(Source source) {
    LayoutKeys keys = options.layout().forFile(source.name());
    Grid grid = source.cells(Optional.ofNullable(options.sheet()), keys, true);
    Sheet sheet = Sheet.of(grid, keys, options.dates(), console);
    SeriesTable table = SeriesTable.read(sheet);
    String encoding = grid.guessedEncoding();
    for (RawSeries series : encoding.isEmpty() ? List.<RawSeries>of() : table.series()) {
      String advice =
          "name the encoding with data.encoding, such as Shift_JIS, GBK or windows-1251";
      if (GARBLED.matcher(series.name()).find()) {
        throw grid.problem(
            series.heading(),
            Text.format(
                "as %s, the name %s is garbled, so %s",
                encoding, Text.quote(series.name()), advice));
      }
      if (!encoding.equals(Encoding.WESTERN.name())
          && !StringUtils.isAsciiPrintable(series.name())) {
        sheet.warn("its text is taken to be " + encoding + ". If its names look wrong, " + advice);
      }
    }
    return new Parsed(source, sheet, table);
  }

  private Loaded load(Parsed parsed, boolean byFile) {
    Source source = parsed.source;
    Span span = parsed.table.span();
    boolean daily = span.first().frequency() == Frequency.DAILY;
    List<RawSeries> raw = parsed.table.series();
    if (byFile || (daily && parsed.emptyName().orElse("").matches("values?|obs_value|close"))) {
      raw = List.of(raw.get(0).named(RawSeries.nameOf(raw.get(0).name(), source.name())));
    }
    Limits.requireMemory(
        "reading " + source.name(),
        daily ? 0 : 32L * raw.size() * span.length(),
        "keep only the part that you need");
    List<double[]> values = Values.of(parsed.sheet, raw, options.decimal());
    if (values.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isNaN)) {
      throw new InputException(
          source.name() + ": it has dates and no values. Download or save the file again");
    }
    return daily ? dated(source, raw, values) : periodic(parsed, raw, values);
  }

  private Loaded periodic(Parsed parsed, List<RawSeries> raw, List<double[]> values) {
    Span span = parsed.table.span();
    List<double[]> columns = new ArrayList<>();
    for (RawSeries series : raw) {
      double[] column = new double[span.length()];
      Arrays.fill(column, Double.NaN);
      double[] own = values.get(columns.size());
      for (int k = 0; k < own.length; k++) {
        column[series.periods().get(k).since(span.first())] = own[k];
      }
      columns.add(column);
    }
    Tcodes.Assigned codes =
        new Tcodes(parsed.sheet.grid(), options.tcodes().value()).assign(raw, columns, console);
    Panel panel =
        Panel.of(
            span,
            IntStream.range(0, raw.size())
                .mapToObj(i -> Column.of(codes.series().get(i), columns.get(i)))
                .toList());
    Source source = parsed.source;
    Loaded whole = new Loaded.Periodic(source.name(), source.sha256(), panel, List.of());
    if (holdsVintages(whole)) {
      return whole;
    }
    List<String> empty = new ArrayList<>(panel.names());
    empty.removeAll(panel.lastObserved().keySet());
    if (!empty.isEmpty()) {
      console.warn(
          Notice.Kind.DATA.about(empty, source.name() + ": no values for " + Text.some(empty)));
    }
    Panel filled = panel.slice(UnfilledRows.without(parsed.sheet, panel, columns));
    return new Loaded.Periodic(source.name(), source.sha256(), filled, codes.uncoded());
  }

  private Loaded dated(Source source, List<RawSeries> raw, List<double[]> values) {
    List<DatedSeries> all = new ArrayList<>();
    for (int i = 0; i < raw.size(); i++) {
      SortedMap<LocalDate, Double> days = new TreeMap<>();
      for (int k = 0; k < values.get(i).length; k++) {
        days.put(raw.get(i).periods().get(k).lastDay(), values.get(i)[k]);
      }
      DatedSeries.of(raw.get(i).name(), days).ifPresent(all::add);
    }
    Loaded file = new Loaded.Dated(source.name(), source.sha256(), all);
    if (!holdsVintages(file)) {
      Limits.requireAtMost(
          Limits.DATED_SERIES, "weekly or daily series", source.name(), all.size());
    }
    return file;
  }

  private boolean holdsVintages(Loaded file) {
    return !VintageTable.vintages(file, options.calendar()).isEmpty();
  }
}
