package org.fmmde.pipeline.input.cells;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.config.ReadOptions;

/** How a file writes numbers. The decimal mark is settled from all of its cells together. */
public record Numbers(char decimal) {
  /** What a workbook's cell is read as, where its formula has no saved value. */
  public static final String UNCALCULATED = "(a formula that was never calculated)";

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "nan", ".", "..", "#n/a", "#nv", "#na", "<na>", "null", "none", "nat",
          "n.a.");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern GROUPED_POINT =
      Pattern.compile(
          "[-+]?[1-9](\\d{0,2}([, '’]\\d{3})++|\\d?(,\\d\\d(?=,))++,\\d{3})(\\.\\d*+)?");
  private static final Pattern GROUPED_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([. '’]\\d{3})++(,\\d*+)?");

  /** Accountants write a loss in brackets, and their programs with a minus after it. */
  private static final Pattern LOSS =
      Pattern.compile("\\( *([\\d.,][^()]*)\\)|(\\d[\\d., ']*[.,]\\d+)-");

  private static final int LONGEST = 100;
  private static final double LARGEST = 1e100;

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** A number as a text file would hold it, a whole one without decimals. */
  public static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  public static boolean isPlain(String cell) {
    // Nearly every cell is digits and a point, which a loop sees many times as fast as a pattern.
    int digits = 0;
    int points = 0;
    int start = cell.startsWith("-") ? 1 : 0;
    for (int i = start; i < cell.length(); i++) {
      char c = cell.charAt(i);
      digits += c >= '0' && c <= '9' ? 1 : 0;
      points += c == '.' ? 1 : 0;
    }
    return start + digits + points == cell.length()
        ? digits > 0 && points <= 1
        : PLAIN.matcher(cell).matches();
  }

  /** Whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return !isMissing(cell)
        && (new Numbers('.').parse(cell).isPresent() || new Numbers(',').parse(cell).isPresent());
  }

  /**
   * The reading under which most cells are numbers. Where all are under both, as 1,234 is, the
   * separator decides.
   */
  public static Numbers settle(
      Grid grid, Supplier<Stream<String>> cells, ReadOptions.DecimalMark mark) {
    Numbers point = new Numbers('.');
    Numbers comma = new Numbers(',');
    if (mark != ReadOptions.DecimalMark.AUTO) {
      return mark == ReadOptions.DecimalMark.POINT ? point : comma;
    }
    if (grid.separator() != ';' && cells.get().noneMatch(cell -> cell.indexOf(',') >= 0)) {
      return point;
    }
    long lead =
        cells
            .get()
            .mapToLong(
                cell ->
                    (point.parse(cell).isPresent() ? 1 : 0)
                        - (comma.parse(cell).isPresent() ? 1 : 0))
            .sum();
    if (lead != 0) {
      return lead > 0 ? point : comma;
    }
    if (grid.separator() == ','
        || cells.get().allMatch(cell -> point.parse(cell).equals(comma.parse(cell)))) {
      return point;
    }
    if (grid.separator() == ';' && cells.get().anyMatch(cell -> cell.indexOf(',') >= 0)) {
      return comma;
    }
    throw grid.problem(
        "its numbers can be read with a decimal point or a decimal comma, and no cell settles which."
            + " Say so with --set data.decimal=point or --set data.decimal=comma");
  }

  /** A cell's value: NaN where it is missing, and nothing where it is not a number. */
  public OptionalDouble parse(String cell) {
    String text = cell.replace('−', '-');
    if (decimal == '.' && isPlain(text)) {
      return finite(text);
    }
    if (isMissing(cell)) {
      return OptionalDouble.of(Double.NaN);
    }
    if (text.length() >= LONGEST) {
      return OptionalDouble.empty();
    }
    Matcher loss = LOSS.matcher(text);
    if (loss.matches()) {
      return parse("-" + Objects.requireNonNullElse(loss.group(1), loss.group(2)).strip());
    }
    if ((decimal == '.' ? GROUPED_POINT : GROUPED_COMMA).matcher(text).matches()) {
      return finite(text.replaceAll("[^-\\d" + decimal + "]", "").replace(',', '.'));
    }
    if (decimal == ',' && text.indexOf('.') < 0 && isPlain(text.replace(',', '.'))) {
      return finite(text.replace(',', '.'));
    }
    boolean foreign =
        !StringUtils.isAsciiPrintable(text)
            && text.chars().anyMatch(Character::isDigit)
            && text.chars().noneMatch(Character::isLetter);
    String ascii = foreign ? inAsciiSigns(text) : text;
    return ascii.equals(text) ? OptionalDouble.empty() : parse(ascii);
  }

  private static OptionalDouble finite(String text) {
    double value = NumberInput.parseDouble(text, true);
    return Math.abs(value) <= LARGEST ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Some text with the digits of any script, and any full-width sign, as ASCII writes them. */
  static String inAsciiDigits(String text) {
    if (StringUtils.isAsciiPrintable(text)) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isDigit(c)) {
        plain.append(Character.digit(c, 10));
      } else if (c >= '\uFF00' || Character.isSpaceChar(c)) {
        plain.append(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC));
      } else if (Character.getType(c) != Character.FORMAT) {
        plain.appendCodePoint(c);
      }
    }
    return plain.toString();
  }

  /** The same, with any locale's minus sign, separator of groups and decimal mark as well. */
  private String inAsciiSigns(String text) {
    char[] plain = inAsciiDigits(text).toCharArray();
    for (int i = 0; i < plain.length; i++) {
      // A currency's sign is none of them, and is not worth the second that the locales take.
      if (plain[i] > '~' && Character.getType(plain[i]) != Character.CURRENCY_SYMBOL) {
        char sign = Signs.ALL.getOrDefault(plain[i], plain[i]);
        plain[i] = sign == '.' ? decimal : sign;
      }
    }
    return new String(plain);
  }

  /** Loaded on its first use. */
  private static final class Signs {
    private static final Map<Character, Character> ALL = load();

    private static Map<Character, Character> load() {
      Map<Character, Character> signs = new HashMap<>(Map.of('–', '-'));
      for (Locale locale : Locale.getAvailableLocales()) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        signs.put(symbols.getMinusSign(), '-');
        signs.put(symbols.getGroupingSeparator(), ' ');
        signs.put(symbols.getDecimalSeparator(), '.');
      }
      return signs;
    }
  }
}
