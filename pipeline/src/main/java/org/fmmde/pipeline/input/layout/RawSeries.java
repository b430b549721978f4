package org.fmmde.pipeline.input.layout;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Cell;

/**
 * What every layout gives: a series' name, and the period and the cell of each of its values.
 *
 * @param heading where the file names it
 * @param periods in the file's order
 * @param cells the one for each of those periods
 * @param tcode the cell that holds its code, if the file has one
 */
public record RawSeries(
    String name,
    Cell heading,
    List<Period> periods,
    IntFunction<Cell> cells,
    Optional<Cell> tcode) {

  /** What a download calls its one column of values, which says nothing of the series. */
  private static final Pattern EMPTY_WORD =
      Pattern.compile("(?i)values?|obs_value|close|price|last|px_last|valor|valeur|wert");

  public static boolean isEmptyWord(String name) {
    return EMPTY_WORD.matcher(name).matches();
  }

  /** A column's heading, or its file's name where that is an empty word. */
  public static String nameOf(String heading, String source) {
    return isEmptyWord(heading)
        ? FilenameUtils.getBaseName(source.replaceFirst("\\.gz$|, sheet '.*", ""))
        : heading;
  }

  /** Where series are rows, {@code data.columns} keeps some by their names. */
  static List<RawSeries> kept(Sheet sheet, List<RawSeries> series) {
    Setting columns = sheet.keys().columns();
    List<String> names = series.stream().map(RawSeries::name).toList();
    List<String> wanted = columns.isSet() ? columns.items(names) : List.of();
    for (String name : wanted) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        throw columns.problem(
            Text.format(
                "%s has no series %s; %s",
                sheet.grid().source(), Text.quote(name), Text.suggest(name, names)));
      }
    }
    return series.stream()
        .filter(one -> wanted.isEmpty() || wanted.stream().anyMatch(one.name::equalsIgnoreCase))
        .toList();
  }

  /** What two names of one series have in common. */
  static String key(String name) {
    return FredSeries.spelling(name).toLowerCase(Locale.ROOT);
  }

  public RawSeries named(String other) {
    return new RawSeries(other, heading, periods, cells, tcode);
  }

  RawSeries at(Frequency frequency) {
    return only(k -> periods.get(k).frequency() == frequency);
  }

  RawSeries inMonths() {
    List<Period> months = periods.stream().map(period -> period.as(Frequency.MONTHLY)).toList();
    return new RawSeries(name, heading, months, cells, tcode);
  }

  /** From its first value to its last. */
  RawSeries trimmed() {
    IntUnaryOperator month = k -> periods.get(k).as(Frequency.MONTHLY).index();
    IntSummaryStatistics held =
        IntStream.range(0, periods.size())
            .filter(k -> !Marks.isMissing(cells.apply(k).text()))
            .map(month)
            .summaryStatistics();
    return only(k -> month.applyAsInt(k) >= held.getMin() && month.applyAsInt(k) <= held.getMax());
  }

  private RawSeries only(IntPredicate kept) {
    return only(IntStream.range(0, periods.size()).filter(kept).boxed().toList());
  }

  /** Its values at some places among its periods. */
  RawSeries only(List<Integer> places) {
    List<Period> some = places.stream().map(periods::get).toList();
    return new RawSeries(name, heading, some, k -> cells.apply(places.get(k)), tcode);
  }
}
