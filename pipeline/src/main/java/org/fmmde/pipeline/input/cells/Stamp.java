package org.fmmde.pipeline.input.cells;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.chrono.JapaneseChronology;
import java.time.chrono.JapaneseEra;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;

/**
 * A date as it was written. Where it is two numbers and a year, only the whole column can say which
 * is the month.
 *
 * @param month the month if the month comes first; may be out of range
 * @param day the day if the month comes first; 1 where none was written
 * @param reversible whether month and day may be the other way round
 */
public record Stamp(int year, int month, int day, boolean reversible, boolean isQuarter) {
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final List<String> ROMAN = List.of("i", "ii", "iii", "iv");
  private static final String NAME =
      "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
  private static final String QUARTER =
      "(?:q|t|k|qtr|quarter|quartal|trim[a-z]*|kv[a-z]*|kw[a-z]*)\\.?";
  private static final String ORDINAL = "(?:st|nd|rd|th|er|e|[ºo°.])?";
  private static final String YEAR = "'?(\\d{4}|\\d{2})";

  /** The months of a quarter, as Japan's Cabinet Office gives them. */
  private static final String THREE_MONTHS =
      "(1(?=- ?3)|4(?=- ?6)|7(?=- ?9)|10(?=-12))- ?\\d\\d?[.月]";

  private static final Map<String, JapaneseEra> ERAS =
      Map.of("昭和", JapaneseEra.SHOWA, "平成", JapaneseEra.HEISEI, "令和", JapaneseEra.REIWA);

  /**
   * A time of day, the code in brackets that the World Bank adds, or the flag of a provisional
   * date.
   */
  private static final Pattern TIME =
      Pattern.compile(
          "[ t]\\d{1,2}:\\d{2}(:\\d{2}(\\.\\d+)?)? ?([ap]m|z|utc|[-+]\\d{2}(:?\\d{2})?)?$| \\[\\w+]$| ?\\([a-z]\\)$| [pr]/?$|\\*{1,3}$");

  private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

  private record Form(Pattern pattern, Function<Matcher, Stamp> reader) {
    Form(String pattern, Function<Matcher, Stamp> reader) {
      this(Pattern.compile(pattern), reader);
    }
  }

  private static final List<Form> TEXT_FORMS =
      List.of(
          new Form("(\\d{4})\\. ?([1-4])/4", m -> quarter(number(m, 1), number(m, 2))),
          new Form(
              "(\\d{4})[/年] ?" + THREE_MONTHS, m -> quarter(number(m, 1), number(m, 2) / 3 + 1)),
          new Form(
              "(昭和|平成|令和) ?(\\d\\d?|元)年 ?(\\d\\d?)月",
              m ->
                  fixed(
                      yearOfEra(m.group(1), m.group(2).equals("元") ? 1 : number(m, 2)),
                      number(m, 3),
                      1)),
          new Form(
              "(\\d{4})(?:[-/.年]|년 ?)(\\d{1,2})(?:[-/.月]|월 ?)(\\d{1,2})[日일]?",
              m -> fixed(number(m, 1), number(m, 2), number(m, 3))),
          new Form(
              "(\\d{1,2})[-/.](\\d{1,2})[-/.]" + YEAR,
              m -> new Stamp(year(m, 3), number(m, 1), number(m, 2), true, false)),
          new Form(
              "(\\d{4})(?:[-/:]|[- :]?m)(\\d{1,2})", m -> fixed(number(m, 1), number(m, 2), 1)),
          new Form("(\\d{4})[年년] ?(\\d{1,2})[月월]", m -> fixed(number(m, 1), number(m, 2), 1)),
          new Form("(\\d{1,2})[-/](\\d{4})", m -> fixed(number(m, 2), number(m, 1), 1)),
          new Form(
              "(\\d{4})[-/: .]?" + QUARTER + " ?0?([1-4])",
              m -> quarter(number(m, 1), number(m, 2))),
          new Form(
              "(\\d{4})[-/: .]([1-4])" + ORDINAL + " ?" + QUARTER,
              m -> quarter(number(m, 1), number(m, 2))),
          new Form("q([1-4])[-/ ]?" + YEAR, m -> quarter(year(m, 2), number(m, 1))),
          new Form(QUARTER + " ?([1-4])[-/ ]" + YEAR, m -> quarter(year(m, 2), number(m, 1))),
          new Form(
              "([1-4])" + ORDINAL + " ?" + QUARTER + "[-/ ]?(?:de )?" + YEAR,
              m -> quarter(year(m, 2), number(m, 1))),
          new Form(
              "(\\d{4})[-/: .](i{1,3}|iv)",
              m -> quarter(number(m, 1), ROMAN.indexOf(m.group(2)) + 1)),
          new Form(NAME + "[-/ ]?" + YEAR, m -> fixed(year(m, 2), month(m, 1), 1)),
          new Form("(\\d{4})[-/ ]?" + NAME, m -> fixed(number(m, 1), month(m, 2), 1)),
          new Form(
              "(\\d{1,2})\\.?[-/ ]?" + NAME + "[-/ ]?" + YEAR,
              m -> fixed(year(m, 3), month(m, 2), number(m, 1))),
          new Form(
              NAME + " (\\d{1,2}),? (\\d{4})",
              m -> fixed(number(m, 3), month(m, 1), number(m, 2))));

  /** 19590101, 195901, and a spreadsheet's count of days. */
  private static final List<Form> NUMBER_FORMS =
      List.of(
          new Form(
              "([12]\\d{3})([01]\\d)([0-3]\\d)(?:[.,]0+)?",
              m -> fixed(number(m, 1), number(m, 2), number(m, 3))),
          new Form("([12]\\d{3})([01]\\d)(?:[.,]0+)?", m -> fixed(number(m, 1), number(m, 2), 1)),
          new Form(
              "(\\d{1,5})(?:[.,]0+)?",
              m -> {
                LocalDate date = EXCEL_EPOCH.plusDays(number(m, 1));
                return fixed(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
              }));

  private static final Pattern THREE_MONTHS_ALONE = Pattern.compile(THREE_MONTHS);
  private static final Pattern MONTH_ALONE =
      Pattern.compile(NAME + "|(?:m|monat)(\\d\\d?)|(\\d\\d?)[月월]");
  private static final Pattern QUARTER_ALONE =
      Pattern.compile(
          "(?:"
              + QUARTER
              + "|quart) ?0?([1-4])|([1-4])"
              + ORDINAL
              + " ?"
              + QUARTER
              + "|(i{1,3}|iv)(?: "
              + QUARTER
              + ")?");

  /**
   * What follows a year to make a date, for a cell that names a month or a quarter alone: -07 for
   * July or M07, and Q3 for III.
   */
  public static Optional<String> withinYear(String cell) {
    String text =
        cell.length() > 20 || Numbers.isPlain(cell)
            ? ""
            : TIME.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
    Matcher month = MONTH_ALONE.matcher(text);
    if (month.matches()) {
      int number =
          month.group(1) != null ? month(month, 1) : number(month, month.group(2) != null ? 2 : 3);
      return number < 1 || number > 12
          ? Optional.empty()
          : Optional.of((number < 10 ? "-0" : "-") + number);
    }
    Matcher three = THREE_MONTHS_ALONE.matcher(text);
    if (three.matches()) {
      return Optional.of("Q" + (number(three, 1) / 3 + 1));
    }
    Matcher quarter = QUARTER_ALONE.matcher(text);
    if (!quarter.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        "Q"
            + (quarter.group(3) != null
                ? ROMAN.indexOf(quarter.group(3)) + 1
                : number(quarter, quarter.group(1) != null ? 1 : 2)));
  }

  /** The three letters by which English names a month, from 1. */
  public static String english(int month) {
    return MONTHS.get(month - 1);
  }

  public static boolean isTextDate(String cell) {
    return parse(cell, false).isPresent();
  }

  /**
   * The date in a cell; a bare number counts as one only where the column is known to hold such
   * dates.
   */
  public static Optional<Stamp> parse(String cell, boolean numbers) {
    if (cell.isEmpty() || cell.length() > 40 || (!numbers && Numbers.isPlain(cell))) {
      return Optional.empty();
    }
    // Daily files hold tens of thousands of these, and the forms are slow to try in turn.
    if (isIsoDay(cell)) {
      return Optional.of(
          fixed(
              Integer.parseInt(cell, 0, 4, 10),
              Integer.parseInt(cell, 5, 7, 10),
              Integer.parseInt(cell, 8, 10, 10)));
    }
    String plain =
        StringUtils.isAsciiPrintable(cell)
            ? cell
            : StringUtils.normalizeSpace(Locales.inAsciiDigits(cell));
    String text = TIME.matcher(plain.toLowerCase(Locale.ROOT)).replaceFirst("");
    for (Form form : numbers && !isTextDate(cell) ? NUMBER_FORMS : TEXT_FORMS) {
      Matcher match = form.pattern().matcher(text);
      if (match.matches()) {
        return Optional.of(form.reader().apply(match));
      }
    }
    return Optional.empty();
  }

  private static boolean isIsoDay(String cell) {
    boolean fits = cell.length() == 10;
    for (int i = 0; fits && i < 10; i++) {
      char c = cell.charAt(i);
      fits = (i == 4 || i == 7) ? c == '-' : (c >= '0' && c <= '9');
    }
    return fits;
  }

  /** The month, in one reading; nothing where that gives no real date. */
  public Optional<Period> read(boolean dayFirst) {
    int m = reversible && dayFirst ? day : month;
    int d = reversible && dayFirst ? month : day;
    boolean real = year >= 1000 && m >= 1 && m <= 12 && YearMonth.of(year, m).isValidDay(d);
    return real ? Optional.of(Period.of(Frequency.MONTHLY, year, m)) : Optional.empty();
  }

  /** The day, likewise. */
  public Optional<LocalDate> day(boolean dayFirst) {
    return read(dayFirst)
        .map(period -> LocalDate.of(year, period.month(), reversible && dayFirst ? month : day));
  }

  public static Stamp quarter(int year, int quarter) {
    return new Stamp(year, 3 * quarter, 1, false, true);
  }

  private static Stamp fixed(int year, int month, int day) {
    return new Stamp(year, month, day, false, false);
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static int month(Matcher match, int group) {
    return MONTHS.indexOf(match.group(group)) + 1;
  }

  /** Two digits mean the latest such year that is at most next year. */
  private static int year(Matcher match, int group) {
    int next = LocalDate.now(ZoneOffset.UTC).getYear() + 1;
    return match.group(group).length() == 2
        ? next - Math.floorMod(next - number(match, group), 100)
        : number(match, group);
  }

  private static int yearOfEra(String era, int year) {
    return JapaneseChronology.INSTANCE.prolepticYear(ERAS.get(era), 1) + year - 1;
  }
}
