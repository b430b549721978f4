package org.fmmde.model.identity;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;

/**
 * Reads an {@link Expression} by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = [number] factor {("*" | "/") factor}
 * factor  = ("-" | "+") factor | number | ("log" | "exp" | ) "(" sum ")"
 *         | name ["[-" periods "]"] [":yoy"]
 * </pre>
 *
 * A name that is not a plain word stands in double quotes.
 */
public final class ExpressionParser {
  private static final int LONGEST = 2000;
  private static final int MOST_PARTS = 1000;
  private static final int DEEPEST = 30;

  private static final Pattern NUMBER =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?(?![\\p{L}\\d_.])");
  private static final Pattern NAME = Pattern.compile("\"([^\"]+)\"|([\\p{L}\\d_][\\p{L}\\d_.]*)");
  private static final Pattern FUNCTION = Pattern.compile("(?i)(log|exp)\\s*(?=\\()");
  private static final Pattern LAG = Pattern.compile("\\[\\s*[-−]\\s*(\\d{1,3})\\s*]");
  private static final Pattern YOY = Pattern.compile("(?i):yoy\\b");
  private static final Pattern SIGN = Pattern.compile("[-+−–]");
  private static final Pattern TIMES = Pattern.compile("[*/×]");
  private static final Pattern OPEN = Pattern.compile("\\(");
  private static final Pattern CLOSE = Pattern.compile("\\)");
  private static final Pattern FACTOR_FOLLOWS = Pattern.compile("(?=[(\"\\p{L}])");

  private final String text;
  private final Function<String, Expression> names;
  private final ToIntFunction<Expression> year;
  private int place;
  private int depth;

  private ExpressionParser(
      String text, Function<String, Expression> names, ToIntFunction<Expression> year) {
    this.text = text;
    this.names = names;
    this.year = year;
  }

  /**
   * Reads some text.
   *
   * @param names what each name stands for
   * @param year the number of periods in a year of what a name stands for
   */
  public static Expression parse(
      String text, Function<String, Expression> names, ToIntFunction<Expression> year) {
    if (text.length() > LONGEST) {
      throw new InputException("it is longer than " + LONGEST + " characters, which is the limit");
    }
    ExpressionParser parser = new ExpressionParser(text.strip(), names, year);
    Expression whole = parser.sum();
    if (parser.place < parser.text.length()) {
      throw parser.expected("+, -, * or /");
    }
    if (whole.parts().count() > MOST_PARTS) {
      throw new InputException("it has more than " + MOST_PARTS + " parts, which is the limit");
    }
    return whole;
  }

  private Optional<Matcher> take(Pattern token) {
    while (place < text.length() && Character.isSpaceChar(text.charAt(place))) {
      place++;
    }
    Matcher match = token.matcher(text).region(place, text.length());
    if (!match.lookingAt()) {
      return Optional.empty();
    }
    place = match.end();
    return Optional.of(match);
  }

  private InputException expected(String what) {
    return new InputException(
        "expected "
            + what
            + (place < text.length()
                ? " before '" + text.substring(place, Math.min(text.length(), place + 20)) + "'"
                : " at its end")
            + ". Put a name that holds spaces or signs in double quotes");
  }

  private Expression sum() {
    Expression sum = product();
    for (Optional<Matcher> sign = take(SIGN); sign.isPresent(); sign = take(SIGN)) {
      sum = new Expression.Binary(sum, sign.get().group().equals("+") ? '+' : '-', product());
    }
    return sum;
  }

  private Expression product() {
    Expression product = factor();
    if (product instanceof Expression.Constant && take(FACTOR_FOLLOWS).isPresent()) {
      product = new Expression.Binary(product, '*', factor());
    }
    for (Optional<Matcher> sign = take(TIMES); sign.isPresent(); sign = take(TIMES)) {
      product =
          new Expression.Binary(product, sign.get().group().equals("/") ? '/' : '*', factor());
    }
    return product;
  }

  private Expression factor() {
    if (++depth > DEEPEST) {
      throw new InputException("it is nested more than " + DEEPEST + " deep, which is the limit");
    }
    Expression factor =
        take(SIGN)
            .<Expression>map(
                sign ->
                    new Expression.Binary(
                        new Expression.Constant(0), sign.group().equals("+") ? '+' : '-', factor()))
            .or(
                () ->
                    take(NUMBER)
                        .map(digits -> new Expression.Constant(Double.parseDouble(digits.group()))))
            .or(
                () ->
                    take(FUNCTION)
                        .map(
                            name ->
                                new Expression.Call(
                                    name.group(1).equalsIgnoreCase("log"), factor())))
            .or(() -> take(OPEN).map(unused -> bracketed()))
            .or(() -> take(NAME).map(this::named))
            .orElseThrow(() -> expected("a series, a number or ("));
    depth--;
    return factor;
  }

  private Expression bracketed() {
    Expression inner = sum();
    if (take(CLOSE).isEmpty()) {
      throw expected(")");
    }
    return inner;
  }

  private Expression named(Matcher name) {
    Expression series = names.apply(name.group(name.group(1) != null ? 1 : 2));
    Expression now =
        take(LAG)
            .<Expression>map(lag -> new Expression.Lagged(series, Integer.parseInt(lag.group(1))))
            .orElse(series);
    if (take(YOY).isEmpty()) {
      return now;
    }
    Expression ratio =
        new Expression.Binary(now, '/', new Expression.Lagged(now, year.applyAsInt(series)));
    return new Expression.Binary(
        new Expression.Constant(100),
        '*',
        new Expression.Binary(ratio, '-', new Expression.Constant(1)));
  }
}
