package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;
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
import org.fmmde.pipeline.input.series.Remarks;
import org.fmmde.pipeline.input.series.Tcodes;

/** One file's series, before their cells are read as numbers. */
record SeriesReader(Source source, ReadOptions options, Sheet sheet, SeriesTable table) {
  /** Four of Windows-1252's accents and signs in a row are no word, but another encoding's. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\u00A1-\\u00FF€‚ƒ„†‡ˆ‰Š‹ŒŽ‘’“”•˜™š›œžŸ]{4}|\\uFFFD");

  static SeriesReader parse(Source source, ReadOptions options, Console console) {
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
            "as %s, the name %s is garbled, so %s",
            encoding,
            Text.quote(series.name()),
            advice);
      }
      if (!encoding.equals(Encoding.WESTERN.name())
          && !StringUtils.isAsciiPrintable(series.name())) {
        sheet.warn("its text is taken to be " + encoding + ". If its names look wrong, " + advice);
      }
    }
    return new SeriesReader(source, options, sheet, table);
  }

  /** The name of a lone series, in small letters, if it says nothing of the series. */
  Optional<String> emptyName() {
    return Optional.of(table.series().get(0).name().toLowerCase(Locale.ROOT))
        .filter(name -> table.series().size() == 1 && RawSeries.isEmptyWord(name));
  }

  /** The series with their values, of which a lone one may take the file's name. */
  Loaded load(boolean byFile) {
    Span span = table.span();
    boolean daily = span.first().frequency() == Frequency.DAILY;
    List<RawSeries> raw = table.series();
    if (byFile || (daily && emptyName().orElse("").matches("values?|obs_value|close"))) {
      raw = List.of(raw.get(0).named(RawSeries.nameOf(raw.get(0).name(), source.name())));
    }
    Limits.requireMemory(
        "reading " + source.name(),
        daily ? 0 : 32L * raw.size() * span.length(),
        "keep only the part that you need");
    List<double[]> values = Values.of(sheet, raw, options.decimal());
    if (values.stream().allMatch(own -> Arrays.stream(own).allMatch(Double::isNaN))) {
      throw new InputException(
          source.name() + ": it has dates and no values. Download or save the file again");
    }
    return daily ? dated(raw, values) : periodic(raw, values);
  }

  /** A series' values, which are in the file's order, over the whole span. */
  private double[] placed(RawSeries series, double[] own) {
    double[] column = Dense.filled(table.span().length(), Double.NaN);
    for (int k = 0; k < own.length; k++) {
      column[series.periods().get(k).since(table.span().first())] = own[k];
    }
    return column;
  }

  private Loaded periodic(List<RawSeries> raw, List<double[]> values) {
    List<double[]> columns =
        IntStream.range(0, raw.size()).mapToObj(i -> placed(raw.get(i), values.get(i))).toList();
    Tcodes.Assigned codes = new Tcodes(sheet, options.tcodes().value()).assign(raw, columns);
    Panel panel = Panel.of(table.span(), codes.columns());
    Loaded whole = new Loaded.Periodic(source.name(), source.sha256(), panel, List.of());
    if (holdsVintages(whole)) {
      return whole;
    }
    List<String> empty = new ArrayList<>(panel.names());
    empty.removeAll(panel.lastObserved().keySet());
    Remarks.about(empty, sheet.console(), "%s: no values for %s", source.name(), empty);
    Panel filled = panel.slice(UnfilledRows.without(sheet, panel, columns));
    return new Loaded.Periodic(source.name(), whole.sha256(), filled, codes.uncoded());
  }

  private Loaded dated(List<RawSeries> raw, List<double[]> values) {
    List<DatedSeries> all = new ArrayList<>();
    for (int i = 0; i < raw.size(); i++) {
      Loaded.dated(raw.get(i).name(), table.span(), placed(raw.get(i), values.get(i)))
          .ifPresent(all::add);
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
