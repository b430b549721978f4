package org.fmmde.pipeline.input;

import static org.fmmde.pipeline.input.layout.VintageHeadings.ALFRED;
import static org.fmmde.pipeline.input.layout.VintageHeadings.PHILADELPHIA;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.FirstReleases;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.Calendar;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.layout.VintageHeadings;
import org.fmmde.pipeline.input.series.QuarterlyColumns;

/**
 * Some series of one frequency, with a column for each of their vintages: a download from ALFRED,
 * with names such as GDPC1_20081030, or a real-time workbook of the Philadelphia Fed, with names
 * such as ROUTPUT08M11.
 */
record VintageTable(Loaded file, List<History> histories, ReadOptions options)
    implements Publications {
  /** FRED's names for the Philadelphia Fed's series. */
  private static final Map<String, String> FRED_NAMES =
      Map.ofEntries(
          Map.entry("ROUTPUT", "GDPC1"),
          Map.entry("EMPLOY", "PAYEMS"),
          Map.entry("IPT", "INDPRO"),
          Map.entry("IPM", "IPMANSICS"),
          Map.entry("CUM", "CUMFNS"),
          Map.entry("HSTARTS", "HOUST"),
          Map.entry("RUC", "UNRATE"),
          Map.entry("CPI", "CPIAUCSL"),
          Map.entry("PCPI", "CPIAUCSL"),
          Map.entry("PCPIX", "CPILFESL"));

  /**
   * The Philadelphia Fed takes its quarterly vintages, and those of quarterly series, on this day.
   */
  private static final int MIDDLE = 15;

  /** A first vintage of no more values than this is one release, and holds no history. */
  private static final int ONE_RELEASE = 12;

  /**
   * One series' vintages.
   *
   * @param columns by the day on which each came out. A month's or a quarter's value stands on its
   *     first day
   * @param whole whether a column holds the whole history, and not only what is new or revised
   */
  record History(String name, NavigableMap<LocalDate, DatedSeries> columns, boolean whole) {
    /** Only whole vintages repeat the values that they do not revise. */
    static History of(String source, String name, NavigableMap<LocalDate, DatedSeries> columns) {
      Map<Integer, Double> held = new HashMap<>();
      int restated = 0;
      int repeated = 0;
      for (DatedSeries column : columns.values()) {
        for (int k = 0; k < column.days().length; k++) {
          Double before = held.put(column.days()[k], column.values()[k]);
          restated += before != null ? 1 : 0;
          repeated += before != null && before == column.values()[k] ? 1 : 0;
        }
      }
      int first = columns.firstEntry().getValue().days().length;
      if (restated == 0 && columns.size() > 1 && first <= ONE_RELEASE) {
        throw new InputException(source + ": " + VintageHeadings.FIRST_RELEASES);
      }
      return new History(name, columns, 10 * repeated > restated);
    }

    Optional<DatedSeries> on(LocalDate day) {
      SortedMap<LocalDate, Double> values = new TreeMap<>();
      for (DatedSeries one : columns.headMap(day, true).descendingMap().values()) {
        IntStream.range(0, one.days().length)
            .forEach(k -> values.putIfAbsent(LocalDate.ofEpochDay(one.days()[k]), one.values()[k]));
        if (whole) {
          break;
        }
      }
      return DatedSeries.of(name, values);
    }

    FirstReleases firstReleases(LocalDate day, Frequency frequency) {
      Map<Integer, Double> held = new HashMap<>();
      Map<Period, FirstReleases.Release> first = new HashMap<>();
      for (DatedSeries column : columns.headMap(day, true).values()) {
        for (int k = 0; k < column.days().length; k++) {
          if (held.put(column.days()[k], column.values()[k]) == null) {
            Period period = Period.holding(LocalDate.ofEpochDay(column.days()[k]), frequency);
            double before =
                held.getOrDefault((int) period.plus(-1).firstDay().toEpochDay(), Double.NaN);
            first.put(period, new FirstReleases.Release(before, column.values()[k]));
          }
        }
      }
      return new FirstReleases(first);
    }
  }

  /** One for each frequency of a file; none unless every column is a vintage. */
  static List<Publications> in(Loaded file, ReadOptions options) {
    Map<Frequency, List<History>> alike = new LinkedHashMap<>();
    vintages(file, options.calendar())
        .forEach(
            (name, columns) -> {
              History one = History.of(file.source(), name, columns);
              Loaded alone = new VintageTable(file, List.of(one), options).all();
              alike.computeIfAbsent(alone.frequency(), unused -> new ArrayList<>()).add(one);
            });
    return alike.values().stream()
        .<Publications>map(some -> new VintageTable(file, some, options))
        .toList();
  }

  /**
   * A file's columns by their series and day; none unless all are named as vintages, and none has a
   * value from after its day.
   */
  static Map<String, NavigableMap<LocalDate, DatedSeries>> vintages(
      Loaded file, Calendar calendar) {
    boolean alfred = file.names().stream().allMatch(ALFRED.asMatchPredicate());
    if (!alfred && !file.names().stream().allMatch(PHILADELPHIA.asMatchPredicate())) {
      return Map.of();
    }
    Map<String, NavigableMap<LocalDate, DatedSeries>> all = new LinkedHashMap<>();
    for (DatedSeries column : file.series()) {
      Matcher parts = (alfred ? ALFRED : PHILADELPHIA).matcher(column.name());
      String stem = parts.matches() ? parts.group(1) : "";
      String name = FredSeries.spelling(alfred ? stem : FRED_NAMES.getOrDefault(stem, stem));
      Period last = Period.holding(column.last(), file.frequency());
      LocalDate day = alfred ? alfredDay(parts) : philadelphiaDay(parts, name, last, calendar);
      // ALFRED has surveys that come out within their month.
      if (day.isBefore(alfred ? last.firstDay() : last.lastDay().plusDays(1))) {
        return Map.of();
      }
      all.computeIfAbsent(name, unused -> new TreeMap<>()).put(day, column);
    }
    return alfred || (all.size() == 1 && all.entrySet().stream().allMatch(VintageTable::isArchive))
        ? all
        : Map.of();
  }

  /** Contracts and plans are named like the Philadelphia Fed's vintages, but gain no periods. */
  private static boolean isArchive(Map.Entry<String, NavigableMap<LocalDate, DatedSeries>> series) {
    NavigableMap<LocalDate, DatedSeries> columns = series.getValue();
    return FRED_NAMES.containsValue(series.getKey())
        || columns.lastEntry().getValue().last().isAfter(columns.firstEntry().getValue().last());
  }

  private static LocalDate alfredDay(Matcher parts) {
    return LocalDate.of(number(parts, 2), number(parts, 3), 1).plusDays(number(parts, 4) - 1);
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

  @Override
  public Loaded all() {
    return on(newest()).orElseThrow();
  }

  @Override
  public LocalDate newest() {
    return Collections.max(histories.stream().map(one -> one.columns.lastKey()).toList());
  }

  @Override
  public Optional<Loaded> on(LocalDate day) {
    List<DatedSeries> known = histories.stream().flatMap(one -> one.on(day).stream()).toList();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    if (!(file instanceof Loaded.Periodic periodic)) {
      return Optional.of(new Loaded.Dated(file.source(), file.sha256(), known));
    }
    LocalDate last = Collections.max(known.stream().map(DatedSeries::last).toList());
    Span span = new Span(periodic.panel().span().first(), Period.holding(last, file.frequency()));
    Panel table = Panel.of(span, known.stream().map(one -> column(one, span)).toList());
    Panel panel = QuarterlyColumns.split(file.source(), table, Console.silent()).get(0);
    List<String> uncoded = panel.names().stream().filter(name -> code(name).isEmpty()).toList();
    return Optional.of(new Loaded.Periodic(file.source(), file.sha256(), panel, uncoded));
  }

  @Override
  public Map<String, FirstReleases> firstReleases(LocalDate day) {
    Frequency frequency = all().frequency();
    return histories.stream()
        .collect(Collectors.toMap(History::name, one -> one.firstReleases(day, frequency)));
  }

  private Optional<Tcode> code(String name) {
    ReadOptions.GivenTcodes codes = options.tcodes().value();
    return Optional.ofNullable(codes.byName().get(name))
        .or(() -> Optional.ofNullable(codes.forAll()))
        .or(() -> FredSeries.find(name).map(known -> known.series().tcode()));
  }

  private Column column(DatedSeries one, Span span) {
    int group =
        FredSeries.find(one.name()).map(known -> known.series().group()).orElse(Series.NO_GROUP);
    return Column.of(
        new Series(one.name(), code(one.name()).orElse(Tcode.LEVEL), group),
        span.periods().stream()
            .mapToInt(
                period -> Arrays.binarySearch(one.days(), (int) period.firstDay().toEpochDay()))
            .mapToDouble(k -> k < 0 ? Double.NaN : one.values()[k])
            .toArray());
  }
}
