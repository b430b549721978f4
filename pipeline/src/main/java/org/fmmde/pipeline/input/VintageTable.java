package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Calendar;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.series.QuarterlyColumns;

/**
 * One series with a column for each of its vintages: a download from ALFRED, with names such as
 * GDPC1_20081030, or a real-time workbook of the Philadelphia Fed, with names such as ROUTPUT08M11.
 *
 * @param columns by the day on which each came out. A month's or a quarter's value stands on its
 *     first day
 * @param whole whether a column holds the whole history, and not only what is new or revised
 */
record VintageTable(
    Loaded file,
    String name,
    NavigableMap<LocalDate, DatedSeries> columns,
    boolean whole,
    ReadOptions options)
    implements Publications {
  private static final Pattern ALFRED =
      Pattern.compile("(.+)_([12]\\d{3})(0[1-9]|1[0-2])([0-3]\\d)");
  private static final Pattern PHILADELPHIA =
      Pattern.compile("(\\D.*?)(\\d{2})(?:M([1-9]|1[0-2])|Q([1-4]))");

  /** FRED's names for the Philadelphia Fed's series. */
  private static final Map<String, String> FRED_NAMES =
      Map.of(
          "ROUTPUT",
          "GDPC1",
          "EMPLOY",
          "PAYEMS",
          "IPT",
          "INDPRO",
          "IPM",
          "IPMANSICS",
          "CUM",
          "CUMFNS",
          "HSTARTS",
          "HOUST",
          "RUC",
          "UNRATE",
          "CPI",
          "CPIAUCSL",
          "PCPI",
          "CPIAUCSL",
          "PCPIX",
          "CPILFESL");

  /**
   * The Philadelphia Fed takes its quarterly vintages, and those of quarterly series, on this day.
   */
  private static final int MIDDLE = 15;

  /** One for each series of a file; none unless every column is a vintage. */
  static List<Publications> in(Loaded file, ReadOptions options) {
    List<String> names = file.names();
    boolean alfred = names.stream().allMatch(ALFRED.asMatchPredicate());
    if (!alfred
        && !(names.size() > 1 && names.stream().allMatch(PHILADELPHIA.asMatchPredicate()))) {
      return List.of();
    }
    Map<String, NavigableMap<LocalDate, DatedSeries>> bySeries = new LinkedHashMap<>();
    for (DatedSeries column : file.series()) {
      Matcher parts = (alfred ? ALFRED : PHILADELPHIA).matcher(column.name());
      if (parts.matches()) {
        String name =
            FredSeries.spelling(
                alfred ? parts.group(1) : FRED_NAMES.getOrDefault(parts.group(1), parts.group(1)));
        LocalDate day =
            alfred
                ? LocalDate.of(number(parts, 2), number(parts, 3), 1).plusDays(number(parts, 4) - 1)
                : philadelphiaDay(
                    parts,
                    name,
                    Period.holding(column.last(), file.frequency()),
                    options.calendar());
        bySeries.computeIfAbsent(name, unused -> new TreeMap<>()).put(day, column);
      }
    }
    return alfred || bySeries.size() == 1
        ? bySeries.entrySet().stream()
            .<Publications>map(one -> of(file, one.getKey(), one.getValue(), options))
            .toList()
        : List.of();
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  /**
   * A vintage is of the century that its last value allows. A month's vintage of a monthly series
   * holds that month's release, whatever its day, so it counts from the month's end unless the user
   * gives a delay.
   */
  private static LocalDate philadelphiaDay(
      Matcher parts, String name, Period last, Calendar calendar) {
    int year = last.year() + Math.floorMod(number(parts, 2) - last.year(), 100);
    boolean byQuarter = parts.group(3) == null;
    YearMonth month = YearMonth.of(year, byQuarter ? 3 * number(parts, 4) - 1 : number(parts, 3));
    if (byQuarter || last.frequency() != Frequency.MONTHLY) {
      return month.atDay(MIDDLE);
    }
    LocalDate due = calendar.publication(name, last);
    return calendar.delays().containsKey(name) && YearMonth.from(due).equals(month)
        ? due
        : month.atEndOfMonth();
  }

  private static VintageTable of(
      Loaded file, String name, NavigableMap<LocalDate, DatedSeries> columns, ReadOptions options) {
    int longest = 0;
    int full = 0;
    for (DatedSeries column : columns.values()) {
      full += 2 * column.days().length > longest ? 1 : 0;
      longest = Math.max(longest, column.days().length);
    }
    // The first column is whole in either layout.
    boolean whole = 2 * (full - 1) >= columns.size() - 1 && (longest > 2 || columns.size() == 1);
    Set<Integer> seen = new HashSet<>();
    if (!whole
        && columns.values().stream()
            .flatMapToInt(one -> Arrays.stream(one.days()))
            .allMatch(seen::add)) {
      throw new InputException(
          Text.format(
              "%s: it holds each value of %s only as it was first released, so each stands on another base than the one before. From ALFRED, download 'Observations by Vintage Date, All Observations'",
              file.source(), name));
    }
    return new VintageTable(file, name, columns, whole, options);
  }

  @Override
  public Loaded all() {
    return on(newest()).orElseThrow();
  }

  @Override
  public LocalDate newest() {
    return columns.lastKey();
  }

  @Override
  public Optional<Loaded> on(LocalDate day) {
    LocalDate latest = columns.floorKey(day);
    if (latest == null) {
      return Optional.empty();
    }
    SortedMap<LocalDate, Double> values = new TreeMap<>();
    for (DatedSeries one :
        columns.subMap(whole ? latest : columns.firstKey(), true, latest, true).values()) {
      IntStream.range(0, one.days().length)
          .forEach(k -> values.put(LocalDate.ofEpochDay(one.days()[k]), one.values()[k]));
    }
    return Optional.of(
        file instanceof Loaded.Periodic periodic
            ? asPanel(values, periodic.panel().span().first())
            : new Loaded.Dated(
                file.source(), file.sha256(), DatedSeries.of(name, values).stream().toList()));
  }

  private Loaded asPanel(SortedMap<LocalDate, Double> values, Period first) {
    Optional<Series> known = FredSeries.find(name).map(FredSeries.Entry::series);
    ReadOptions.GivenTcodes codes = options.tcodes().value();
    Optional<Tcode> code =
        Optional.ofNullable(codes.byName().get(name))
            .or(() -> Optional.ofNullable(codes.forAll()))
            .or(() -> known.map(Series::tcode));
    Span span = new Span(first, Period.holding(values.lastKey(), file.frequency()));
    Column column =
        Column.of(
            new Series(
                name, code.orElse(Tcode.LEVEL), known.map(Series::group).orElse(Series.NO_GROUP)),
            span.periods().stream()
                .mapToDouble(period -> values.getOrDefault(period.firstDay(), Double.NaN))
                .toArray());
    Panel panel =
        QuarterlyColumns.split(file.source(), Panel.of(span, List.of(column)), Console.silent())
            .get(0);
    return new Loaded.Periodic(
        file.source(), file.sha256(), panel, code.isPresent() ? List.of() : List.of(name));
  }
}
