package org.fmmde.pipeline.input.layout;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/** Reads the dates as the user's keys say, and writes them in a form that needs no guess. */
final class GivenDates {
  private static final Pattern MONTH =
      Pattern.compile("(?i)\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]+");

  /** No date starts further into its cell. */
  private static final int LONGEST = 40;

  private final Setting pattern;
  private final DateTimeFormatter format;

  private GivenDates(Setting pattern) {
    this.pattern = pattern;
    try {
      // Java's own yyyy would take in any digits that follow it.
      String[] parts =
          StringUtils.strip(pattern.text(), "*")
              .replace("MMMM", "MMM")
              .replace("YY", "yy")
              .split("yyyy", 2);
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(parts[0]);
      format =
          (parts.length > 1
                  ? builder.appendValue(ChronoField.YEAR, 4).appendPattern(parts[1])
                  : builder)
              .toFormatter(Locale.US);
    } catch (IllegalArgumentException e) {
      throw pattern.problem(
          Text.quote(pattern.text())
              + " is no pattern. Write one such as yyyyMM, dd.MM.yy or yyyy'K'Q, with any other letters in single quotes");
    }
  }

  /** The columns that a setting names, by their headings or their numbers from 1. */
  static List<Integer> columns(Grid grid, Setting named) {
    List<Line> top = grid.top();
    List<String> headings =
        top.stream()
            .flatMap(line -> line.cells().stream())
            .filter(cell -> !cell.isEmpty() && !Numbers.isNumber(cell))
            .distinct()
            .toList();
    List<Integer> columns = new ArrayList<>();
    for (String name : named.items(headings)) {
      columns.add(
          name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= grid.width()
              ? Integer.parseInt(name) - 1
              : top.stream()
                  .flatMapToInt(
                      line ->
                          IntStream.range(0, line.width())
                              .filter(c -> line.cell(c).equalsIgnoreCase(name)))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          named.problem(
                              grid.source()
                                  + " has no column "
                                  + Text.quote(name)
                                  + "; "
                                  + Text.suggest(name, headings))));
    }
    return columns;
  }

  /** The grid with the parts of each date, which some columns hold, in the first of them. */
  static Grid join(Grid grid, List<Integer> columns) {
    List<Line> lines = new ArrayList<>();
    String lead = "";
    for (Line line : grid.lines()) {
      List<String> parts = new ArrayList<>(columns.stream().map(line::cell).toList());
      // A year that spans several rows stands only in the first of them.
      lead = parts.get(0).isEmpty() && !parts.get(1).isEmpty() ? lead : parts.get(0);
      parts.set(0, lead);
      Line joined = line;
      for (int column : columns) {
        joined = joined.with(column, "");
      }
      // A row for a whole year keeps the year alone, by which it is known to be annual.
      String spaced =
          DateColumn.isYear(lead) && SplitDates.WHOLE_YEAR.matcher(parts.get(1)).matches()
              ? lead
              : String.join(" ", parts).strip();
      lines.add(joined.with(columns.get(0), spaced));
    }
    return grid.with(lines);
  }

  /**
   * The grid with the dates of some columns, or else of the column or row that has most, as ISO
   * writes them.
   */
  static Grid byPattern(Grid grid, List<Integer> given, Setting pattern) {
    GivenDates dates = new GivenDates(pattern);
    ToLongFunction<List<String>> count =
        cells ->
            cells.stream()
                .limit(DateColumn.SAMPLE_ROWS)
                .filter(cell -> dates.iso(cell).isPresent())
                .count();
    List<Integer> columns =
        !given.isEmpty()
            ? given
            : IntStream.range(0, Math.min(grid.width(), DateColumn.LEADING))
                .boxed()
                .max(Comparator.comparingLong(c -> count.applyAsLong(grid.column(c))))
                .stream()
                .toList();
    Line row =
        Collections.max(
            grid.top(), Comparator.comparingLong(line -> count.applyAsLong(line.cells())));
    long down = count.applyAsLong(grid.column(columns.get(0)));
    if (given.isEmpty() && count.applyAsLong(row.cells()) > down) {
      Line read = row.with(row.cells().stream().map(cell -> dates.iso(cell).orElse(cell)).toList());
      return grid.with(grid.lines().stream().map(line -> line.equals(row) ? read : line).toList());
    }
    if (down == 0) {
      throw pattern.problem(
          "no cell of "
              + grid.source()
              + " is a date of the form "
              + Text.quote(pattern.text())
              + ". It must give one year, and one month (M) or quarter (Q). A * at either end stands for any other text");
    }
    List<Line> lines = new ArrayList<>(grid.lines());
    for (int column : columns) {
      // A note may hold a date that a * would find, but it has no values and is longer.
      int longest =
          lines.stream()
              .filter(line -> line.filled() > 1)
              .mapToInt(line -> line.cell(column).length())
              .max()
              .orElse(0);
      boolean loose = pattern.text().contains("*");
      lines.replaceAll(
          line ->
              loose && line.cell(column).length() > longest
                  ? line
                  : dates.read(grid, line, column));
    }
    return grid.with(lines);
  }

  private Line read(Grid grid, Line line, int column) {
    String cell = line.cell(column);
    Optional<String> date = iso(cell);
    if (date.isEmpty() && line.filled() > 1 && Stamp.isTextDate(cell)) {
      throw grid.problem(
          line,
          column,
          Text.quote(cell)
              + " is not of the form "
              + Text.quote(pattern.text())
              + ". Correct it, or data.date_pattern");
    }
    // Offices give a year's own row the number 0.
    return date.or(
            () ->
                Optional.of(cell)
                    .filter(one -> one.matches("\\d{4}\\p{L}+00"))
                    .map(one -> one.substring(0, 4)))
        .map(text -> line.with(column, text))
        .orElse(line);
  }

  private Optional<String> iso(String cell) {
    String text = MONTH.matcher(cell).replaceAll("$1");
    return IntStream.range(0, pattern.text().startsWith("*") ? Math.min(text.length(), LONGEST) : 1)
        .filter(start -> !isInsideNumber(text, start))
        .mapToObj(start -> iso(text, new ParsePosition(start)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static boolean isInsideNumber(String text, int place) {
    return place > 0 && StringUtils.isNumeric(text.substring(place - 1, place + 1));
  }

  private Optional<String> iso(String text, ParsePosition place) {
    try {
      TemporalAccessor date = format.parse(text, place);
      int end = place.getIndex();
      if (end < text.length() && (!pattern.text().endsWith("*") || isInsideNumber(text, end))) {
        return Optional.empty();
      }
      int year = date.get(ChronoField.YEAR);
      if (!pattern.text().toLowerCase(Locale.ROOT).contains("yyy")
          && year > LocalDate.now(ZoneOffset.UTC).getYear() + 1) {
        year -= 100;
      }
      if (!date.isSupported(ChronoField.MONTH_OF_YEAR)) {
        return Optional.of(year + "Q" + date.getLong(IsoFields.QUARTER_OF_YEAR));
      }
      int day = date.isSupported(ChronoField.DAY_OF_MONTH) ? date.get(ChronoField.DAY_OF_MONTH) : 1;
      return Optional.of(LocalDate.of(year, date.get(ChronoField.MONTH_OF_YEAR), day).toString());
    } catch (DateTimeException other) {
      return Optional.empty();
    }
  }
}
