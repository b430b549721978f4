package org.fmmde.pipeline.input.layout;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * What each row of a block is for.
 *
 * @param grid the file's cells, turned if need be so that the dates run down
 * @param date the column of dates
 * @param rows the rows that have a date
 * @param tcodeRows the rows that hold transformation codes: one at most in a wide table, one a
 *     series in a long one
 * @param marks the user's, for a missing value
 * @param console where whatever is assumed about the file is said
 */
public record Layout(
    Grid grid,
    int date,
    Line header,
    List<Line> rows,
    List<Line> tcodeRows,
    List<String> marks,
    Console console) {
  private static final Pattern NOTE_LABEL =
      Pattern.compile("(?i)(factor|group|unit|description|source|note|title|label).*");

  private static final Pattern FIRST_WORD =
      Pattern.compile("(?s)#?\\P{L}?(\\p{L}{2,}|\\p{IsIdeographic}).*");

  /** A terminal puts the ticker above the field's wording, and that above its code. */
  private static final int SPANNING_ROWS = 2;

  private static final String NAME_THE_DATES =
      ", or say how dates are written with data.date_pattern";

  /** The rows of a block, under the header that the user has named, if any. */
  static Layout of(Block block, LayoutKeys keys, Console console) {
    OptionalInt headerRow = keys.header();
    Grid grid = block.grid();
    int date = block.date();
    boolean numbers =
        grid.lines().stream()
            .filter(line -> !DateColumn.isYear(line.cell(date)))
            .limit(DateColumn.SAMPLE_ROWS)
            .noneMatch(line -> line.filled() > 1 && Stamp.isTextDate(line.cell(date)));
    Optional<Line> given =
        grid.top().stream()
            .filter(
                line -> !line.isTurned() && headerRow.equals(OptionalInt.of((int) line.number())))
            .findFirst();
    Map<Boolean, List<Line>> split =
        grid.lines().stream()
            .collect(
                Collectors.partitioningBy(
                    line ->
                        Stamp.parse(line.cell(date), numbers).isPresent() && !isFootnote(line)));
    List<Line> dated = Objects.requireNonNull(split.get(true));
    List<Line> others = new ArrayList<>(Objects.requireNonNull(split.get(false)));
    if (dated.isEmpty()) {
      throw DateColumn.absent(grid);
    }
    // Offices put annual figures among the others. A single year is more likely a mistyped date.
    Predicate<Line> annual = line -> SplitDates.isAnnual(line.cell(date));
    if (others.stream().filter(annual).count() > 1) {
      others.removeIf(annual);
      console.warn(
          grid.source()
              + ": values that are dated by a year alone are taken as annual and ignored");
    }
    // A date that stands alone above the header is part of the title.
    long firstData =
        dated.stream().filter(line -> line.filled() > 1).findFirst().orElse(dated.get(0)).number();
    Headings headings =
        new Headings(
            grid, date, others.stream().filter(line -> line.number() < firstData).toList());
    Line header = given.orElseGet(headings::header);
    List<Line> rows = dated.stream().filter(line -> line.number() > header.number()).toList();
    Layout layout =
        new Layout(
            grid,
            date,
            withSpanners(header, date, headings),
            rows,
            headings.tcodeRows(others, header),
            keys.marks(),
            console);
    others.removeAll(Set.copyOf(layout.tcodeRows()));
    others.removeIf(line -> line.number() <= header.number());
    layout.reportHeadings(headings);
    others.stream()
        .filter(
            line ->
                line.number() > firstData && line.number() < dated.get(dated.size() - 1).number())
        .forEach(line -> checkRepeated(grid, line, header, date));
    layout.checkUndated(others, headings, firstData, dated.get(dated.size() - 1).number());
    return layout;
  }

  /** Names that repeat are told apart by the nearest row above that can. */
  private static Line withSpanners(Line header, int date, Headings headings) {
    return headings.lines().stream()
        .filter(line -> line.number() < header.number() && repeats(header.cells()))
        .sorted(Comparator.comparingLong(line -> -line.number()))
        .limit(SPANNING_ROWS)
        .flatMap(above -> under(above, header, date).stream())
        .findFirst()
        .orElse(header);
  }

  /** The header with each name after the one above it, which may span several. */
  private static Optional<Line> under(Line above, Line header, int date) {
    List<String> names = new ArrayList<>();
    String spanner = "";
    for (int c = 0; c < header.width(); c++) {
      spanner = c == date || above.cell(c).isEmpty() ? spanner : above.cell(c);
      names.add(
          c == date || header.cell(c).isEmpty()
              ? header.cell(c)
              : Labels.name(Stream.of(spanner, header.cell(c))));
    }
    return repeats(names) || above.cells().stream().anyMatch(Marks::isValue)
        ? Optional.empty()
        : Optional.of(header.with(names));
  }

  private static boolean repeats(List<String> names) {
    List<String> filled = names.stream().filter(name -> !name.isEmpty()).toList();
    return Set.copyOf(filled).size() < filled.size();
  }

  /** Says what was assumed about the file. */
  void warn(String message) {
    console.warn(grid.source() + ": " + message);
  }

  /** A note's number is no count of days. */
  private static boolean isFootnote(Line line) {
    return line.width() == 2
        && line.cell(0).length() < 3
        && line.cell(1).contains(" ")
        && !Marks.isValue(line.cell(1))
        && !Stamp.isTextDate(line.cell(1));
  }

  /**
   * Whether a label is words, and no mistyped date: its first is not a month's name, or nearly one.
   */
  private static boolean isWords(String label) {
    Matcher words = FIRST_WORD.matcher(label.toLowerCase(Locale.ROOT));
    if (!words.matches() || Marks.isMissing(label) || label.matches("(?i)-?inf(inity)?|#.*[!?]")) {
      return false;
    }
    String word = words.group(1);
    return Arrays.stream(Month.values())
        .map(month -> month.name().toLowerCase(Locale.ROOT))
        .noneMatch(
            month ->
                (word.length() > 2 && month.startsWith(word))
                    || (word.length() <= 4 && label.matches("\\p{L}+\\W*\\d+"))
                    || (label.matches(".*\\d\\d.*")
                        && LevenshteinDistance.getDefaultInstance().apply(month, word) <= 2));
  }

  private boolean isMetadata(Line line, Headings headings) {
    String label = line.cell(date);
    return label.isEmpty()
        ? headings.numbersTheColumns(line)
            || tcodeRows.stream()
                .anyMatch(
                    codes -> codes.number() > line.number() && headings.lines().contains(codes))
        : isWords(label) || label.matches("(?i)base.*");
  }

  private void reportHeadings(Headings headings) {
    List<Long> above =
        headings.candidates().stream()
            .filter(line -> line.number() < header.number() && !tcodeRows.contains(line))
            .filter(line -> !spansTheNames(line))
            .map(Line::number)
            .toList();
    if (!above.isEmpty()) {
      warn(
          "the names are taken from row "
              + header.number()
              + ", and these rows above it are ignored: "
              + Text.some(above)
              + ". To take another, set data.header_row");
    }
    tcodeRows.stream()
        .filter(line -> line.number() < header.number() && Numbers.isMissing(line.cell(date)))
        .forEach(
            line ->
                warn(
                    "row "
                        + line.number()
                        + " has no label, and is taken to hold the tcodes. If it does not, give it a label"));
  }

  /**
   * Rows of words are notes, and labelled rows between the names and the data describe the series,
   * as those under the data sum it up. Any other row of numbers without a date is data that would
   * be lost.
   */
  private void checkUndated(List<Line> undated, Headings headings, long firstData, long lastData) {
    List<String> notes = new ArrayList<>();
    for (Line line : undated) {
      String label = line.cell(date);
      // The first cell may be a row number.
      List<String> cells =
          line.cells().subList(Math.min(date == 0 ? 0 : 1, line.width()), line.width());
      boolean metadata =
          line.number() < firstData
              ? isMetadata(line, headings)
              : line.number() > lastData && (isWords(label) || isFootnote(line));
      if (cells.stream().anyMatch(Marks::isValue) && !metadata && !isMarkedAsNote(line)) {
        throw grid.problem(
            line,
            date,
            (label.isEmpty() ? "the date is missing" : Text.quote(label) + " is not a date")
                + ". Write it like the others"
                + (label.isEmpty()
                    ? ", or name the column of dates with data.date_columns"
                    : NAME_THE_DATES));
      }
      if (!cells.stream().allMatch(Numbers::isMissing) && !label.equalsIgnoreCase("factors")) {
        notes.add(
            line.number() + (metadata && !label.isEmpty() ? " (" + Text.quote(label) + ")" : ""));
      }
    }
    if (!notes.isEmpty()) {
      warn(header.kind() + "s without a date are taken as notes and ignored: " + Text.some(notes));
    }
  }

  private boolean isMarkedAsNote(Line line) {
    return NOTE_LABEL.matcher(line.cell(date)).matches() || line.cell(0).startsWith("#");
  }

  private boolean spansTheNames(Line line) {
    return IntStream.range(0, line.width())
        .anyMatch(c -> header.cell(c).startsWith(line.cell(c) + "."));
  }

  /** A header may be repeated among the rows, as on each page, but not with other names. */
  private static void checkRepeated(Grid grid, Line line, Line header, int date) {
    if (line.filled() > 1
        && !line.cell(date).isEmpty()
        && line.cell(date).equals(header.cell(date))
        && !line.cells().equals(header.cells())) {
      throw grid.problem(
          line,
          "this is a second header, with other names. Give each table a file, or read the last with data.header_row");
    }
  }
}
