package org.fmmde.pipeline.input.layout;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Language;
import org.fmmde.pipeline.input.cells.Stamp;
import org.fmmde.pipeline.input.cells.Stamp.Kind;

/** Dates as {@code data.date_pattern} says that they are written. */
record DatePattern(String pattern, DateTimeFormatter format) {
  private static final Pattern MONTH =
      Pattern.compile("(?i)\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]+");

  /** No date starts further into its cell. */
  private static final int FURTHEST = 40;

  static Notation of(Setting setting) {
    // Java's own yyyy would take in any digits that follow it.
    String[] parts =
        StringUtils.strip(setting.text(), "*")
            .replace("MMMM", "MMM")
            .replace("YY", "yy")
            .split("yyyy", 2);
    try {
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(parts[0]);
      if (parts.length > 1) {
        builder.appendValue(ChronoField.YEAR, 4).appendPattern(parts[1]);
      }
      return new Notation(
          new DatePattern(setting.text(), builder.toFormatter(Locale.US))::read, "");
    } catch (IllegalArgumentException e) {
      throw setting.problem(
          Text.quote(setting.text())
              + " is no pattern. Write one such as yyyyMM, dd.MM.yy or yyyy'K'Q, with any other letters in single quotes");
    }
  }

  /** A whole year's row keeps its own form, in which offices may give it the number 00. */
  private Optional<Stamp> read(String cell) {
    String text = MONTH.matcher(cell).replaceAll("$1");
    return IntStream.range(0, pattern.startsWith("*") ? Math.min(text.length(), FURTHEST) : 1)
        .filter(start -> !isInsideNumber(text, start))
        .mapToObj(start -> read(text, new ParsePosition(start)))
        .flatMap(Optional::stream)
        .findFirst()
        .or(
            () ->
                DateText.read(cell.replaceFirst("\\p{L}+00$", ""), Language.ENGLISH)
                    .filter(stamp -> !stamp.isDate()));
  }

  private static boolean isInsideNumber(String text, int place) {
    return place > 0 && StringUtils.isNumeric(text.substring(place - 1, place + 1));
  }

  private Optional<Stamp> read(String text, ParsePosition place) {
    try {
      TemporalAccessor date = format.parse(text, place);
      int end = place.getIndex();
      if (end < text.length() && (!pattern.endsWith("*") || isInsideNumber(text, end))) {
        return Optional.empty();
      }
      int written = date.get(ChronoField.YEAR);
      int year = pattern.matches("(?is).*yyy.*") ? written : DateText.latestYear(written % 100);
      int day = date.isSupported(ChronoField.DAY_OF_MONTH) ? date.get(ChronoField.DAY_OF_MONTH) : 1;
      return Optional.of(
          date.isSupported(ChronoField.MONTH_OF_YEAR)
              ? Stamp.of(Kind.DAY, year, date.get(ChronoField.MONTH_OF_YEAR), day)
              : Stamp.of(Kind.QUARTER, year, 3 * (int) date.getLong(IsoFields.QUARTER_OF_YEAR), 1));
    } catch (DateTimeException other) {
      return Optional.empty();
    }
  }
}
