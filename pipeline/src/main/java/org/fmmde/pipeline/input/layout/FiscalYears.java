package org.fmmde.pipeline.input.layout;

import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.input.cells.Language;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Dates whose year is a fiscal one. Either their months run on past December under each year, or
 * only the user knows the month in which the years start.
 */
final class FiscalYears {
  private static final Pattern FISCAL =
      Pattern.compile(
          "(?iu)\\bfy(\\b|\\d|ear)|(fiscal|financial)[ _]?(year|yr|quarter|qtr|period|\\d)|年度");
  private static final int FEWEST_PARTS = 4;

  private FiscalYears() {}

  /** Some different dates, which are in the file's order, on the calendar. */
  static List<Stamp> toCalendar(Sheet sheet, Axis axis, List<Stamp> stamps) {
    Optional<LayoutKeys.FiscalYear> named = sheet.keys().fiscalYear();
    String date = axis.texts().get(axis.first());
    boolean apart = axis.joined() || FISCAL.matcher(date).find();
    boolean said =
        axis.labels().stream().anyMatch(FISCAL.asPredicate().or(FiscalYears::namesTwoYears));
    OptionalInt wraps = apart ? firstMonth(stamps) : OptionalInt.empty();
    int given = named.map(LayoutKeys.FiscalYear::firstMonth).orElse(0);
    boolean quarters = stamps.stream().allMatch(stamp -> stamp.kind() == Stamp.Kind.QUARTER);
    // A day, or a month that is written with its year, is the calendar's under any heading.
    boolean months = apart && stamps.stream().allMatch(stamp -> stamp.day() == 1);
    if (wraps.isEmpty() && !(quarters ? said || given > 0 : said && months)) {
      return stamps;
    }
    if (wraps.isEmpty() && given == 0) {
      throw sheet.problem(
          "its years are fiscal ones, and nothing says when those start. If each year bears the number of the calendar year in which it ends,"
              + " name its last month, as in --set data.fiscal_years=ending-march. Otherwise name its first, as in --set data.fiscal_years=starting-april."
              + " Numbered months and quarters then count from that start. If the dates are the calendar's, say ending-december");
    }
    if (named.isEmpty()) {
      throw sheet.problem(
          "under each year the months or quarters run on past December, so the years are fiscal ones."
              + " Set data.fiscal_years to starting if each bears the number of the calendar year in which it starts, or else to ending");
    }
    boolean ending =
        named.get().ending() && axis.labels().stream().noneMatch(FiscalYears::namesTwoYears);
    boolean counted =
        quarters || Language.words(date).allMatch(word -> word.matches("mm?|p|fy|fiscal"));
    int first = wraps.orElse(given);
    boolean numbered = wraps.isEmpty() && counted;
    return stamps.stream().map(stamp -> shifted(stamp, first, ending, numbered)).toList();
  }

  private static Stamp shifted(Stamp stamp, int first, boolean ending, boolean numbered) {
    int since = numbered ? stamp.month() - 1 : Math.floorMod(stamp.month() - first, 12);
    YearMonth month =
        YearMonth.of(stamp.year() - (ending && first > 1 ? 1 : 0), first).plusMonths(since);
    return stamp.day(false).isEmpty()
        ? stamp
        : Stamp.of(stamp.kind(), month.getYear(), month.getMonthValue(), stamp.day());
  }

  /** Whether a cell is a year such as 2021-22, with or without a quarter. */
  private static boolean namesTwoYears(String cell) {
    String year = cell.replaceFirst("(?i) ?q\\d$", "");
    return year.matches(".*[-/–]\\d\\d") && Side.year(year).isPresent();
  }

  /** The month that the years start with, where that is not January. */
  private static OptionalInt firstMonth(List<Stamp> stamps) {
    Collection<List<Stamp>> byYear =
        stamps.stream()
            .filter(stamp -> stamp.day(false).isPresent())
            .collect(Collectors.groupingBy(Stamp::year))
            .values();
    List<List<Integer>> years =
        byYear.stream()
            .map(year -> year.stream().map(Stamp::month).distinct().toList())
            .filter(months -> months.size() >= FEWEST_PARTS)
            .toList();
    // The first and the last year may stop short of December.
    int fullest = years.stream().mapToInt(List::size).max().orElse(0);
    return years.stream().anyMatch(year -> year.size() == fullest && start(year) == 0)
        ? OptionalInt.empty()
        : years.stream().mapToInt(FiscalYears::start).filter(start -> start != 0).min();
  }

  /** The month that a year starts with, if its months wrap round once, either way; else 0. */
  private static int start(List<Integer> months) {
    int last = months.size() - 1;
    long falls = IntStream.range(0, last).filter(i -> months.get(i) > months.get(i + 1)).count();
    if (falls == 1 && months.get(last) < months.get(0)) {
      return months.get(0);
    }
    return falls == last - 1 && months.get(last) > months.get(0) ? months.get(last) : 0;
  }
}
