package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;

/**
 * Where things are in a grid.
 *
 * @param date the column of dates
 * @param rows the rows that have a date
 * @param tcodeRows the rows that hold transformation codes: one at most in a wide table, one a
 *     series in a long one
 */
record Layout(Grid grid, int date, Line header, List<Line> rows, List<Line> tcodeRows) {
  private static final int SAMPLE_ROWS = 200;
  private static final Pattern TCODE_LABEL = Pattern.compile("(?i)(transform|t[-_ ]?code|code).*");
  private static final Pattern OTHER_LABEL =
      Pattern.compile("(?i)(factor|group|unit|description|source|note|title|label).*");
  private static final Pattern DATE_LABEL =
      Pattern.compile("(?i).*(date|datum|month|quarter|period|time).*");

  static Layout of(Grid original, Console console) {
    if (original.lines().isEmpty()) {
      throw new InputException(
          original.source() + ": the file is empty. Download or save it again");
    }
    Grid grid = alignRowNames(original);
    int date =
        dateColumn(grid)
            .orElseThrow(
                () ->
                    grid.problem(
                        grid.lines().get(Math.min(2, grid.lines().size() - 1)),
                        "no column holds dates such as 1/1/1959, 1959-01 or 1959Q1. Give a table with a header, a column of dates and a row for each period"));
    boolean numbers =
        grid.lines().stream()
            .limit(SAMPLE_ROWS)
            .noneMatch(line -> line.filled() > 1 && Stamp.isTextDate(line.cell(date)));
    Map<Boolean, List<Line>> split =
        grid.lines().stream()
            .collect(
                Collectors.partitioningBy(
                    line -> Stamp.parse(line.cell(date), numbers).isPresent()));
    List<Line> dated = Objects.requireNonNull(split.get(true));
    List<Line> others = new ArrayList<>(Objects.requireNonNull(split.get(false)));
    // A date that stands alone above the header is part of the title.
    long firstData =
        dated.stream().filter(line -> line.filled() > 1).findFirst().orElse(dated.get(0)).number();
    Line header =
        header(
            grid,
            others.stream()
                .filter(line -> line.number() < firstData && !isTcodeLabel(line.cell(date)))
                .toList(),
            date);
    List<Line> rows = dated.stream().filter(line -> line.number() > header.number()).toList();
    List<Line> tcodeRows =
        others.stream()
            .filter(
                line -> !line.equals(header) && holdsTcodes(line, date, line.number() < firstData))
            .toList();
    others.removeAll(Set.copyOf(tcodeRows));
    others.removeIf(line -> line.number() <= header.number());
    checkUndated(grid, others, date, console);
    return new Layout(grid, date, header, rows, tcodeRows);
  }

  /** R's write.table gives the row names no header cell, so the header is one cell short. */
  private static Grid alignRowNames(Grid grid) {
    List<Line> lines = new ArrayList<>(grid.lines());
    Line first = lines.get(0);
    if (grid.separator() != Grid.WORKBOOK
        && lines.size() > 1
        && first.filled() > 1
        && grid.width() > first.cells().size()
        && lines.stream().skip(1).allMatch(line -> line.cells().size() == first.cells().size() + 1)
        && (!Stamp.isTextDate(lines.get(lines.size() - 1).cell(0))
            || !DATE_LABEL.matcher(first.cell(0)).matches())) {
      lines.set(0, Line.of(first.number(), Stream.concat(Stream.of(""), first.cells().stream())));
    }
    return new Grid(grid.source(), lines, grid.separator());
  }

  /**
   * The column with the most different dates in words; or else the first of numbers that step by
   * months or quarters.
   */
  static OptionalInt dateColumn(Grid grid) {
    int stride = Math.max(1, grid.lines().size() / SAMPLE_ROWS);
    List<Line> sample =
        IntStream.range(0, grid.lines().size())
            .filter(row -> row % stride == 0)
            .mapToObj(grid.lines()::get)
            .toList();
    int width = grid.width();
    long[] counts =
        IntStream.range(0, width)
            .mapToLong(
                c ->
                    sample.stream()
                        .map(line -> line.cell(c))
                        .filter(Stamp::isTextDate)
                        .distinct()
                        .count())
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    OptionalInt inWords =
        IntStream.range(0, width).filter(c -> most > 0 && counts[c] == most).findFirst();
    if (most > 2) {
      return inWords;
    }
    OptionalInt inNumbers =
        IntStream.range(0, Math.min(width, Grid.LONG_COLUMNS))
            .filter(c -> holdsNumericDates(grid, c))
            .findFirst();
    return inNumbers.isPresent() ? inNumbers : inWords;
  }

  private static boolean holdsNumericDates(Grid grid, int column) {
    List<String> cells =
        grid.lines().stream()
            .map(line -> line.cell(column))
            .filter(Numbers::isNumber)
            .distinct()
            .toList();
    int[] months =
        cells.stream()
            .flatMap(cell -> Stamp.parse(cell, true).flatMap(stamp -> stamp.read(false)).stream())
            .mapToInt(Period::index)
            .sorted()
            .toArray();
    return IntStream.of(1, 3)
        .anyMatch(
            step ->
                months.length > 2
                    && IntStream.range(1, months.length)
                            .filter(i -> months[i] - months[i - 1] == step)
                            .count()
                        >= 0.9 * (cells.size() - 1));
  }

  /**
   * Of the rows above the data that name at least half of the columns, the first that names the
   * dates; or else the fullest.
   */
  private static Line header(Grid grid, List<Line> above, int date) {
    ToIntFunction<Line> names = line -> (int) line.filled() - (line.cell(date).isEmpty() ? 0 : 1);
    int most = above.stream().mapToInt(names).max().orElse(0);
    if (most == 0) {
      throw grid.problem(
          grid.lines().get(0), "no header names the series. Add a row of names above the data");
    }
    return above.stream()
        .filter(
            line ->
                2 * names.applyAsInt(line) > most && DATE_LABEL.matcher(line.cell(date)).matches())
        .findFirst()
        .orElseGet(
            () ->
                above.stream()
                    .filter(line -> names.applyAsInt(line) == most)
                    .findFirst()
                    .orElseThrow());
  }

  private static boolean isTcodeLabel(String cell) {
    return TCODE_LABEL.matcher(cell).matches();
  }

  /** A program that parsed the dates leaves the row of codes without its label. */
  private static boolean holdsTcodes(Line line, int date, boolean aboveData) {
    List<String> cells =
        line.cells().stream().skip(date + 1L).filter(cell -> !Numbers.isMissing(cell)).toList();
    if (isTcodeLabel(line.cell(date))) {
      return line.filled() > 1;
    }
    return aboveData
        && Numbers.isMissing(line.cell(date))
        && !cells.isEmpty()
        && cells.stream().allMatch(cell -> cell.matches("[1-7]([.,]0+)?"));
  }

  /** Rows of words are notes. A row of numbers without a date is data that would be lost. */
  private static void checkUndated(Grid grid, List<Line> undated, int date, Console console) {
    List<Long> notes = new ArrayList<>();
    for (Line line : undated) {
      String label = line.cell(date);
      // The first cell may be a row number.
      List<String> cells =
          line.cells().subList(Math.min(date == 0 ? 0 : 1, line.width()), line.width());
      if (cells.stream().anyMatch(Numbers::isNumber)
          && !OTHER_LABEL.matcher(label).matches()
          && !line.cell(0).startsWith("#")) {
        throw grid.problem(
            line,
            date,
            (label.isEmpty() ? "the date is missing" : Text.quote(label) + " is not a date")
                + ". Write it like the others, or remove the row");
      }
      if (!cells.stream().allMatch(Numbers::isMissing) && !label.equalsIgnoreCase("factors")) {
        notes.add(line.number());
      }
    }
    if (!notes.isEmpty()) {
      console.warn(
          grid.source()
              + ": rows without a date are taken as notes and ignored: "
              + Text.some(notes));
    }
  }
}
