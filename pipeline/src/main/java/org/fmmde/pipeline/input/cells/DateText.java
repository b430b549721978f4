package org.fmmde.pipeline.input.cells;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.chrono.JapaneseChronology;
import java.time.chrono.JapaneseEra;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.input.cells.Language.Token;
import org.fmmde.pipeline.input.cells.Stamp.Kind;

/**
 * Reads a date that is no plain number. A cell is cut into numbers and words, and the order of
 * their kinds says which is which, whatever signs stand between them.
 */
public final class DateText {
  static final int LONGEST = 40;

  private static final Pattern TIME =
      Pattern.compile(
          "[ t](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?(?:[ap]m|(z|utc|gmt)|([-+](?:0\\d|1[0-4])(?::?[0-5]\\d)?))?$");

  /** The code in brackets that the World Bank adds, or the flag of a provisional date. */
  private static final Pattern FLAG =
      Pattern.compile(" \\[\\w+]$| ?\\([a-z]\\)$| [pr]/?$|\\*{1,3}$");

  /** A time of day, or a date's figures with another cell's. */
  private static final Pattern NO_DATE =
      Pattern.compile("\\d\\d?:\\d\\d:\\d\\d|\\d+[-/.:]\\d+ \\d+|\\d+ \\d+[-/.:]\\d+|\\d+ \\d{4}");

  private static final Pattern SPACES = Pattern.compile("[\r\n ]+");

  private static final Map<String, JapaneseEra> ERAS =
      Map.of("昭和", JapaneseEra.SHOWA, "平成", JapaneseEra.HEISEI, "令和", JapaneseEra.REIWA);

  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G(?:[-/.:_'’° ]|, )*+(?:(?<era>昭和|平成|令和) ?(?<ofEra>\\d\\d?|元)"
              // Korea writes a quarter as 1959.1/4, and Japan as its months, 1959/ 1- 3.
              + "|(?<=^\\d{4}\\. ?)(?<fourth>[1-4])/4$"
              + "|(?<=\\d{4}[/年 ] ?)(?<months>1[-~] ?3|4[-~] ?6|7[-~] ?9|10[-~]12)[.月]期?$"
              + "|(?<number>(?<=q)[1-4](?=(?:\\d\\d){1,2}$)|[12]\\d{3}(?!\\d)|\\d\\d?(?!\\d))"
              + "(?:(?:st|nd|rd|th|er|e|o|º)(?!\\p{L}))?"
              + "|(?<word>"
              + Language.WORD
              + ")|$)");

  /**
   * One order of a date's parts.
   *
   * @param roles for each part, whether it is the year, the month or the day, or else a dash
   */
  private record Form(Pattern shape, String roles, Kind kind) {
    Form(String shape, String roles, Kind kind) {
      this(Pattern.compile(shape), roles, kind);
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("[nd][nd][Yd]", "mdy", Kind.EITHER_ORDER),
          new Form("Y[ndM][nd]", "ymd", Kind.DAY),
          new Form("[nd]M[Yd]", "dmy", Kind.DAY),
          new Form("M[nd]Y", "mdy", Kind.DAY),
          new Form("Y[nd]", "ym", Kind.NUMBERED),
          new Form("YM", "ym", Kind.MONTH),
          new Form("[nd]Y|M[Yd]", "my", Kind.MONTH),
          new Form("[Yd]Q", "ym", Kind.QUARTER),
          new Form("Q[Yd]", "my", Kind.QUARTER),
          new Form("YdQ", "y-m", Kind.QUARTER),
          new Form("Y(A+[nd]?)?", "y", Kind.YEAR),
          new Form("A+[nd]?Y", "", Kind.YEAR));

  private DateText() {}

  /** Whether a cell is a day, a month or a quarter, in figures or in English. */
  public static boolean isDate(String cell) {
    return read(cell, Language.ENGLISH).filter(Stamp::isDate).isPresent();
  }

  public static Optional<Stamp> read(String cell, Language language) {
    if (cell.length() < 4 || cell.length() > LONGEST) {
      return Optional.empty();
    }
    // Daily files hold tens of thousands of these.
    if (isIsoDay(cell)) {
      return Optional.of(
          Stamp.of(
              Kind.DAY,
              Integer.parseInt(cell, 0, 4, 10),
              Integer.parseInt(cell, 5, 7, 10),
              Integer.parseInt(cell, 8, 10, 10)));
    }
    if (isFigure(cell)) {
      return Optional.empty();
    }
    String text =
        SPACES.matcher(Numbers.inAsciiDigits(cell).toLowerCase(Locale.ROOT)).replaceAll(" ");
    Matcher time = TIME.matcher(text);
    boolean timed = time.find();
    String date = timed ? text.substring(0, time.start()) : FLAG.matcher(text).replaceFirst("");
    return isFigure(date)
        ? Optional.empty()
        : tokens(date, language)
            .flatMap(tokens -> stamp(tokens, timed ? time(time) : Optional.empty()));
  }

  /** Whether some text is figures that are neither a date nor a year. */
  private static boolean isFigure(String text) {
    return Numbers.isPlain(text)
        ? text.length() != 4 || text.charAt(0) > '2' || !StringUtils.isNumeric(text)
        : NO_DATE.matcher(text).matches();
  }

  private static boolean isIsoDay(String cell) {
    boolean fits = cell.length() == 10;
    for (int i = 0; fits && i < 10; i++) {
      char c = cell.charAt(i);
      fits = (i == 4 || i == 7) ? c == '-' : (c >= '0' && c <= '9');
    }
    return fits;
  }

  private static Optional<OffsetTime> time(Matcher time) {
    LocalTime local =
        LocalTime.MIDNIGHT
            .plusHours(Integer.parseInt(time.group(1)))
            .plusMinutes(Integer.parseInt(time.group(2)))
            .plusSeconds(Integer.parseInt(Objects.requireNonNullElse(time.group(3), "0")));
    return Optional.ofNullable(time.group(4) != null ? "Z" : time.group(5))
        .map(offset -> local.atOffset(ZoneOffset.of(offset)));
  }

  private static Optional<List<Token>> tokens(String text, Language language) {
    List<Token> tokens = new ArrayList<>();
    Matcher next = TOKEN.matcher(text);
    while (next.find()) {
      Token token = token(next, language);
      int last = tokens.size() - 1;
      Optional<Token> joined = last < 0 ? Optional.empty() : join(tokens.get(last), token);
      if (joined.isPresent()) {
        tokens.set(last, joined.get());
      } else if (token.kind() != ' ') {
        tokens.add(token);
      }
      if (next.end() == text.length()) {
        return Optional.of(tokens);
      }
    }
    return Optional.empty();
  }

  private static Token token(Matcher match, Language language) {
    String number = match.group("number");
    if (number != null) {
      return new Token("?nd?Y".charAt(number.length()), Integer.parseInt(number));
    }
    if (match.group("word") != null) {
      return language.words().getOrDefault(Language.bare(match.group("word")), new Token('?', 0));
    }
    if (match.group("era") != null) {
      int year = Integer.parseInt(match.group("ofEra").replace('元', '1'));
      return new Token(
          'Y',
          JapaneseChronology.INSTANCE.prolepticYear(ERAS.get(match.group("era")), 1) + year - 1);
    }
    if (match.group("months") != null) {
      return new Token('M', Integer.parseInt(match.group("months").replaceFirst(".*[-~] ?", "")));
    }
    String fourth = match.group("fourth");
    return fourth == null ? new Token(' ', 0) : new Token('Q', Integer.parseInt(fourth));
  }

  /** A word such as Q or M joins the number on either side of it. M13 and Q5 are the year's. */
  private static Optional<Token> join(Token before, Token after) {
    boolean leading = before.kind() == 'm' || before.kind() == 'q';
    char mark = (leading ? before : after).kind();
    Token number = leading ? after : before;
    if (mark != 'm' && mark != 'q') {
      return Optional.empty();
    }
    char kind = Character.toUpperCase(mark);
    int most = kind == 'M' ? 12 : 4;
    if (number.kind() == kind || number.kind() == mark) {
      return Optional.of(number);
    }
    // In 04Q1, the first number is the year.
    boolean counts = number.kind() == 'n' || (number.kind() == 'd' && (leading || kind == 'M'));
    boolean annual = number.value() == 0 || number.value() == most + 1;
    return Optional.of(new Token(annual ? 'A' : kind, number.value())).filter(unused -> counts);
  }

  private static Optional<Stamp> stamp(List<Token> tokens, Optional<OffsetTime> time) {
    StringBuilder shape = new StringBuilder();
    tokens.forEach(token -> shape.append(token.kind()));
    for (Form form : FORMS) {
      if (form.shape.matcher(shape).matches()) {
        Token year = tokens.get(form.roles.isEmpty() ? tokens.size() - 1 : form.roles.indexOf('y'));
        int month = form.roles.contains("m") ? tokens.get(form.roles.indexOf('m')).value() : 12;
        return Optional.of(
            new Stamp(
                form.kind,
                year.kind() == 'd' ? latestYear(year.value()) : year.value(),
                form.kind == Kind.QUARTER ? 3 * month : month,
                form.roles.contains("d") ? tokens.get(form.roles.indexOf('d')).value() : 1,
                time));
      }
    }
    return Optional.empty();
  }

  /** Two digits mean the latest such year that is at most next year. */
  public static int latestYear(int digits) {
    int next = LocalDate.now(ZoneOffset.UTC).getYear() + 1;
    return next - Math.floorMod(next - digits, 100);
  }
}
