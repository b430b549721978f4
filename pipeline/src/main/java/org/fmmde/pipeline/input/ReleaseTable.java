package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;

/**
 * A file with a column for each vintage of one series: a real-time workbook of the Philadelphia
 * Fed, with names such as ROUTPUT08M11, or a download from ALFRED, with names such as
 * GDPC1_20081030.
 */
record ReleaseTable(Loaded.Periodic file, String series, NavigableMap<LocalDate, Integer> columns) {
  private static final Pattern ALFRED =
      Pattern.compile("(.+)_([12]\\d{3})(0[1-9]|1[0-2])([0-3]\\d)");
  private static final Pattern PHILADELPHIA =
      Pattern.compile("(\\D.*?)(\\d{2})(?:M([1-9]|1[0-2])|Q([1-4]))");

  /** The Philadelphia Fed's vintages date from the middle of a month, and from 1965 on. */
  private static final int MIDDLE = 15;

  private static final int FIRST_YEAR = 1965;

  /** FRED's name for real GDP. */
  private static final String GDP = "GDPC1";

  /** Nothing unless every name is that of one series, with a date. */
  static Optional<ReleaseTable> of(Loaded.Periodic file) {
    NavigableMap<LocalDate, Integer> columns = new TreeMap<>();
    Set<String> stems = new HashSet<>();
    for (String name : file.panel().names()) {
      Matcher alfred = ALFRED.matcher(name);
      Matcher fed = PHILADELPHIA.matcher(name);
      if (alfred.matches()) {
        stems.add(alfred.group(1));
        columns.put(
            LocalDate.of(number(alfred, 2), number(alfred, 3), 1).plusDays(number(alfred, 4) - 1),
            columns.size());
      } else if (fed.matches() && file.panel().width() > 1) {
        stems.add(fed.group(1).equals("ROUTPUT") ? GDP : fed.group(1));
        int month = fed.group(3) != null ? number(fed, 3) : 3 * number(fed, 4) - 1;
        columns.put(
            LocalDate.of(
                FIRST_YEAR + Math.floorMod(number(fed, 2) - FIRST_YEAR, 100), month, MIDDLE),
            columns.size());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new ReleaseTable(file, stems.iterator().next(), columns))
        .filter(unused -> stems.size() == 1 && columns.size() == file.panel().width());
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  /** The series as it stood on a day; nothing before its first vintage. */
  Optional<Loaded.Periodic> on(LocalDate day, ReadOptions.GivenTcodes codes) {
    Optional<Series> known = FredSeries.find(series).map(FredSeries.Entry::series);
    Optional<Tcode> given =
        Optional.ofNullable(codes.byName().get(series))
            .or(() -> known.map(Series::tcode))
            .or(() -> Optional.of(Tcode.LOG_DIFFERENCE).filter(unused -> series.equals(GDP)));
    Series one =
        new Series(
            series, given.orElse(Tcode.LEVEL), known.map(Series::group).orElse(Series.NO_GROUP));
    Span span = file.panel().span();
    return Optional.ofNullable(columns.floorEntry(day))
        .flatMap(
            column ->
                Panel.of(span, List.of(Column.of(one, file.panel().values(column.getValue()))))
                    .upToLastValue(span.last()))
        .map(
            panel ->
                new Loaded.Periodic(
                    file.source(),
                    file.sha256(),
                    panel,
                    given.isPresent() ? List.of() : List.of(series)));
  }
}
