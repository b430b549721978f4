package org.fmmde.pipeline.input.layout;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/** Finds the column of dates in a grid. */
public final class DateColumn {
  static final int SAMPLE_ROWS = 200;

  /** Dates in pieces or in numbers are looked for among so many columns. */
  static final int LEADING = 30;

  /** The label of dates that say when each value came out. */
  private static final Pattern ABOUT_VALUES =
      Pattern.compile("(?i).*(update|release|publi|vintage|revis|real.?time).*");

  private static final Pattern SDMX = Pattern.compile("TIME_PERIOD(:.*)?");
  private static final Pattern YEAR = Pattern.compile("(1[6-9]|20)\\d\\d");

  /** The label of dates that are about a series, and are not those of its values. */
  private static final Pattern ABOUT_SERIES =
      Pattern.compile(
          "(?i).*(update|release|periodicity|\\b(start|first|last|base)|^end\\b|series end).*");

  private DateColumn() {}

  static boolean isAboutSeries(String label) {
    return ABOUT_SERIES.matcher(label).matches();
  }

  static boolean isAboutValues(String label) {
    return ABOUT_VALUES.matcher(label).matches();
  }

  /**
   * Whether the numbers under a label of dates are days, such as 20240131 or a spreadsheet's 45322.
   */
  static boolean areDays(String label, List<String> cells) {
    List<String> numbers = numbers(cells);
    return label.matches("(?i).*(date|datum|day).*")
        && numbers.size() > 2
        && numbers.stream()
            .allMatch(
                cell ->
                    cell.matches("\\d{5}|\\d{8}")
                        && Stamp.parse(cell, true).flatMap(stamp -> stamp.day(false)).isPresent());
  }

  /** Whether the dates of a grid's column, as it is found, step by months or quarters. */
  public static boolean isRegular(Grid grid) {
    return find(grid).stream()
        .anyMatch(c -> DatesAcross.areRegular(grid.column(c).stream().distinct().toList()));
  }

  static boolean isYear(String cell) {
    return cell.length() == 4 && YEAR.matcher(cell).matches();
  }

  /**
   * The column that SDMX names; or the one with the most different dates in words, if it has
   * several; or else the first of numbers that step by months or quarters.
   */
  public static OptionalInt find(Grid grid) {
    OptionalInt inWords = inWords(grid, 3);
    return inWords.isPresent()
        ? inWords
        : IntStream.concat(
                leading(grid).filter(c -> areNumericDates(grid.column(c))),
                leading(grid)
                    .filter(
                        c ->
                            grid.top().stream()
                                .limit(20)
                                .anyMatch(
                                    line ->
                                        !Numbers.isNumber(line.cell(c))
                                            && line.cell(c).length() > 2
                                            && areDays(line.cell(c), grid.column(c)))))
            .findFirst();
  }

  /** The column with the most different dates in words, if it has at least so many. */
  public static OptionalInt inWords(Grid grid, int least) {
    int stride = Math.max(1, grid.lines().size() / SAMPLE_ROWS);
    // The first rows as well, since a long table may repeat its dates at the stride.
    List<Line> sample =
        IntStream.range(0, grid.lines().size())
            .filter(row -> row % stride == 0 || row < Grid.LONG_COLUMNS)
            .mapToObj(grid.lines()::get)
            .toList();
    int width = grid.width();
    long[] counts =
        IntStream.range(0, width)
            .mapToLong(
                c ->
                    sample.stream()
                            .anyMatch(
                                line -> VintageNames.START_OR_END.matcher(line.cell(c)).matches())
                        ? 0
                        : countInWords(sample.stream().map(line -> line.cell(c))))
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    return IntStream.concat(
            IntStream.range(0, width)
                .filter(c -> counts[c] > 0 && SDMX.matcher(sample.get(0).cell(c)).matches()),
            IntStream.range(0, width).filter(c -> most >= least && counts[c] == most))
        .findFirst();
  }

  /** The first column of years with decimals. */
  public static OptionalInt inFractions(Grid grid) {
    return leading(grid).filter(c -> YearFractions.of(grid.column(c)).isPresent()).findFirst();
  }

  private static IntStream leading(Grid grid) {
    return IntStream.range(0, Math.min(grid.width(), Grid.LONG_COLUMNS));
  }

  static long countInWords(Stream<String> cells) {
    return cells.filter(Stamp::isTextDate).distinct().count();
  }

  /** The different numbers among some cells, up to as many as a panel could have dates. */
  static List<String> numbers(List<String> cells) {
    return cells.stream().distinct().filter(Numbers::isNumber).limit(Limits.PERIODS).toList();
  }

  /** Whether the numbers among some cells are dates such as 195901, or counts of days. */
  static boolean areNumericDates(List<String> cells) {
    List<String> numbers = numbers(cells);
    return regularity(
            numbers.stream()
                .flatMap(
                    cell -> Stamp.parse(cell, true).flatMap(stamp -> stamp.read(false)).stream()),
            numbers.size())
        >= 0.9;
  }

  /** The share of the steps between so many cells that are of one month, or else of three. */
  static double regularity(Stream<Period> read, int cells) {
    int[] months = read.mapToInt(Period::index).sorted().toArray();
    long regular =
        IntStream.of(1, 3)
            .mapToLong(
                step ->
                    IntStream.range(1, months.length)
                        .filter(i -> months[i] - months[i - 1] == step)
                        .count())
            .max()
            .orElse(0);
    return months.length > 2 ? regular / (cells - 1.0) : 0;
  }

  /** The error for a grid without dates. */
  static InputException absent(Grid grid) {
    grid.requireCalculated();
    boolean annual =
        Stream.concat(
                leading(grid).mapToObj(grid::column),
                grid.lines().stream().limit(Grid.MARGIN).map(Line::cells))
            .map(DateColumn::numbers)
            .anyMatch(cells -> cells.size() > 2 && cells.stream().allMatch(DateColumn::isYear));
    return grid.problem(
        grid.lines().get(Math.min(2, grid.lines().size() - 1)),
        "no column holds dates such as 1/1/1959, 1959-01 or 1959Q1"
            + (annual
                ? ", only years. Give monthly or quarterly data, with the month or quarter in the same cell, or name both columns with data.date_columns"
                : ". Name the column of dates with data.date_columns, and say how they are written with data.date_pattern"));
  }
}
