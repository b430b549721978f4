package org.fmmde.pipeline.tables;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;

/**
 * How one type of field is written as a cell, and read from one. An empty cell stands for NaN, or
 * for an empty {@link Optional}.
 */
public record Cell(Kind kind, Function<Object, String> format, Function<String, Object> parse) {
  /** What a program that reads the file should take the cell for. */
  public enum Kind {
    TEXT,
    INTEGER,
    NUMBER,
    BOOLEAN,
    PERIOD
  }

  /**
   * A spreadsheet runs a cell that starts with one of these. A leading apostrophe keeps it text.
   */
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  private static final Map<Type, Cell> PLAIN =
      Map.of(
          String.class,
          new Cell(Kind.TEXT, value -> escape((String) value), Cell::unescape),
          int.class,
          new Cell(Kind.INTEGER, String::valueOf, Integer::valueOf),
          Integer.class,
          new Cell(Kind.INTEGER, String::valueOf, Integer::valueOf),
          double.class,
          new Cell(
              Kind.NUMBER,
              value -> number((Double) value),
              text -> text.isEmpty() ? Double.NaN : NumberInput.parseDouble(text, true)),
          boolean.class,
          new Cell(Kind.BOOLEAN, String::valueOf, "true"::equals),
          Boolean.class,
          new Cell(Kind.BOOLEAN, String::valueOf, "true"::equals),
          Period.class,
          new Cell(Kind.PERIOD, String::valueOf, Period::parseOrYear),
          ModelId.class,
          new Cell(
              Kind.TEXT, value -> escape(value.toString()), text -> new ModelId(unescape(text))),
          Tcode.class,
          new Cell(
              Kind.INTEGER,
              value -> String.valueOf(((Tcode) value).code()),
              text -> Tcode.of(Integer.parseInt(text))));

  /** The form of a type. An enum's cell is its {@code toString}, unless it has a plain form. */
  static Cell of(Type type) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
      Cell inner = of(generic.getActualTypeArguments()[0]);
      return new Cell(
          inner.kind,
          value -> ((Optional<?>) value).map(inner.format).orElse(""),
          text -> text.isEmpty() ? Optional.empty() : Optional.of(inner.parse.apply(text)));
    }
    if (type instanceof Class<?> choices && choices.isEnum() && !PLAIN.containsKey(type)) {
      Object[] constants = choices.getEnumConstants();
      return new Cell(
          Kind.TEXT,
          String::valueOf,
          text ->
              Arrays.stream(constants)
                  .filter(constant -> constant.toString().equals(text))
                  .findFirst()
                  .orElseThrow(
                      () -> new IllegalArgumentException(Text.quote(text) + " is unknown")));
    }
    return Objects.requireNonNull(PLAIN.get(type), () -> "a cell cannot hold a " + type);
  }

  /** The shortest digits that read back exactly. */
  public static String number(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }

  /** A user's text as a cell. */
  public static String escape(String words) {
    String safe =
        !words.isEmpty() && FORMULA_STARTS.indexOf(words.charAt(0)) >= 0 ? "'" + words : words;
    return StringUtils.containsAny(safe, ',', '"', '\n', '\r')
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }

  static String unescape(String text) {
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
