package org.fmmde.pipeline.input.layout;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Language;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;
import org.fmmde.pipeline.input.cells.Stamp.Kind;

/**
 * The way in which a whole column or row writes its dates.
 *
 * @param description what a user should be told that they are taken as; empty if that is plain
 */
record Notation(Function<String, Optional<Stamp>> reader, String description) {
  static final Notation ENGLISH = inWords(List.of(), false);

  /** 19590131, 195901, and among them 1959. */
  private static final Notation COMPACT =
      figures("(?<year>[12]\\d{3})(?:(?<month>[01]\\d)(?<day>[0-3]\\d)?)?", Kind.DAY);

  private static final Notation QUARTER_LAST =
      figures("(?<year>[12]\\d{3})0?(?<month>[1-4])(?<day>)", Kind.QUARTER);
  private static final Notation MONTH_FIRST =
      figures("(?<month>\\d\\d?)\\.(?<year>[12]\\d{3})(?<day>)", Kind.MONTH);
  static final Pattern DAY_NUMBER = Pattern.compile("\\d{5,8}");
  private static final Pattern SERIAL = Pattern.compile("(\\d{1,5})(?:[.,]0+)?");
  private static final Pattern FRACTION = Pattern.compile("[12]\\d{3}([.,]\\d{1,20})?");
  private static final double LEAST_REGULARITY = 0.75;

  /** So many different cells must have the same words beside their dates. */
  private static final int FEWEST_ALIKE = 3;

  Optional<Stamp> read(String cell) {
    return reader.apply(cell);
  }

  /** Each cell's date. A long table repeats its dates, so each is read once. */
  List<Optional<Stamp>> read(List<String> cells) {
    Map<String, Optional<Stamp>> known = new HashMap<>();
    return cells.stream().map(cell -> known.computeIfAbsent(cell, reader)).toList();
  }

  boolean isDate(String cell) {
    return read(cell).filter(Stamp::isDate).isPresent();
  }

  /** Dates that are no plain numbers, in the language of some cells. */
  static Notation inWords(List<String> cells, boolean eager) {
    Language language = Language.of(cells, eager);
    return new Notation(cell -> DateText.read(cell, language), "");
  }

  /** Dates with words before or after them, which a note's date has too, but only once. */
  static Notation besideWords(List<String> cells) {
    Map<String, Long> uses =
        cells.stream()
            .distinct()
            .collect(Collectors.groupingBy(Notation::beside, Collectors.counting()));
    return new Notation(
        cell ->
            uses.getOrDefault(beside(cell), 0L) < FEWEST_ALIKE
                ? Optional.empty()
                : DateText.read(cell.replace(beside(cell), "").strip(), Language.ENGLISH),
        "");
  }

  /** The words before or after a date, such as Index in "Index 2019M01"; else nothing. */
  static String beside(String cell) {
    String words = "";
    for (int at = DateText.isDate(cell) ? -1 : cell.indexOf(' ');
        at > 0;
        at = cell.indexOf(' ', at + 1)) {
      String before = cell.substring(0, at);
      String after = cell.substring(at + 1);
      words = DateText.isDate(before) ? after : words;
      if (words.isEmpty() && DateText.isDate(after)) {
        words = before;
        break;
      }
    }
    // A range of dates has no words beside it.
    return words.isEmpty() || DateText.isDate(words) || DateText.isDate("2001 " + words)
        ? ""
        : words;
  }

  /** The reading under which the numbers among some cells step by months or quarters. */
  static Optional<Notation> inNumbers(List<String> cells, boolean from1904) {
    List<String> numbers = numbers(cells);
    Function<Notation, Double> regularity =
        notation ->
            regularity(numbers.stream().flatMap(cell -> notation.read(cell).stream()), false)
                / (numbers.size() - 1.0);
    return numeric(from1904)
        .filter(notation -> numbers.size() > 2 && regularity.apply(notation) >= LEAST_REGULARITY)
        .min(Comparator.comparingDouble(notation -> -regularity.apply(notation)));
  }

  /**
   * The reading under which all numbers among some cells are real dates, as 202401 and 45322 are.
   */
  static Optional<Notation> inDays(List<String> cells, boolean from1904) {
    List<String> numbers = numbers(cells);
    if (numbers.size() < 3 || !numbers.stream().allMatch(DAY_NUMBER.asMatchPredicate())) {
      return Optional.empty();
    }
    return Stream.of(COMPACT, serial(from1904))
        .filter(notation -> numbers.stream().allMatch(notation::isRealDay))
        .findFirst();
  }

  private boolean isRealDay(String cell) {
    return read(cell).flatMap(one -> one.day(false)).isPresent();
  }

  /** The notation of cells that are known to be dates. */
  static Notation of(List<String> cells, boolean from1904) {
    List<String> some = cells.stream().distinct().limit(Limits.PERIODS).toList();
    Notation words = inWords(some, true);
    return Stream.concat(
            Stream.concat(Stream.of(words), inNumbers(some, from1904).stream()),
            Stream.of(COMPACT, serial(from1904), besideWords(some)))
        .max(Comparator.comparingLong(notation -> some.stream().filter(notation::isDate).count()))
        .orElse(words);
  }

  /** The different numbers among some cells, up to as many as a panel could have dates. */
  static List<String> numbers(List<String> cells) {
    return cells.stream().distinct().filter(Numbers::isNumber).limit(Limits.PERIODS).toList();
  }

  static boolean isFraction(String cell) {
    return cell.length() > 4 && FRACTION.matcher(cell).matches();
  }

  /** How many of the steps between some dates are of one month, or else of three. */
  static long regularity(Stream<Stamp> stamps, boolean dayFirst) {
    int[] months =
        stamps
            .filter(Stamp::isDate)
            .flatMap(stamp -> stamp.day(dayFirst).stream())
            .mapToInt(day -> 12 * day.getYear() + day.getMonthValue())
            .sorted()
            .toArray();
    int[] steps = IntStream.range(1, months.length).map(i -> months[i] - months[i - 1]).toArray();
    return Math.max(
        IntStream.of(steps).filter(step -> step == 1).count(),
        IntStream.of(steps).filter(step -> step == 3).count());
  }

  /** Every way to write a date as one number. */
  static Stream<Notation> numeric(boolean from1904) {
    return Stream.of(
        COMPACT,
        serial(from1904),
        QUARTER_LAST,
        MONTH_FIRST,
        fraction("years and the numbers of quarters", n -> n % 100_000 == 0 ? 3 * n / 100_000 : 0),
        fraction("years and the numbers of months", n -> n % 10_000 == 0 ? n / 10_000 : 0),
        // A quarter of a month allows for rounding, and leaves a month's middle in that month.
        fraction("decimal years", n -> 1 + (int) (n * 12e-6 + 0.25)));
  }

  /** A date whose parts stand in some groups of digits. One without a month is a whole year's. */
  private static Notation figures(String groups, Kind kind) {
    Pattern form = Pattern.compile(groups + "(?:[.,]0+)?");
    return new Notation(
        cell -> {
          Matcher parts = form.matcher(cell);
          if (!parts.matches()) {
            return Optional.empty();
          }
          return Optional.of(
              Stamp.of(
                  parts.group("month") == null ? Kind.YEAR : kind,
                  Integer.parseInt(parts.group("year")),
                  NumberUtils.toInt(parts.group("month"), 1) * (kind == Kind.QUARTER ? 3 : 1),
                  NumberUtils.toInt(parts.group("day"), 1)));
        },
        "");
  }

  /** A spreadsheet's count of days. */
  private static Notation serial(boolean from1904) {
    LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    return new Notation(
        cell ->
            Optional.of(SERIAL.matcher(cell))
                .filter(Matcher::matches)
                .map(days -> Stamp.of(epoch.plusDays(Integer.parseInt(days.group(1))))),
        from1904 ? "days since 1904, as the workbook's settings say" : "");
  }

  /**
   * A year with decimals.
   *
   * @param month from the decimals in millionths, since a workbook may hold 1957.1 as 1957.0999999
   */
  private static Notation fraction(String description, IntUnaryOperator month) {
    return new Notation(
        cell -> {
          if (!FRACTION.matcher(cell).matches()) {
            return Optional.empty();
          }
          double value = Double.parseDouble(cell.replace(',', '.'));
          int number = month.applyAsInt((int) Math.round(1e6 * (value % 1)));
          return Optional.of(Stamp.of(Kind.MONTH, (int) value, number, 1))
              .filter(unused -> number > 0);
        },
        description);
  }
}
