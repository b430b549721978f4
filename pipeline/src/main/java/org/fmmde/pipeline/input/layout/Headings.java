package org.fmmde.pipeline.input.layout;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * The rows above the data, of which one names the series and one may hold their codes.
 *
 * @param date the column of dates, in which these rows have their labels
 */
record Headings(Grid grid, int date, List<Line> lines) {
  private static final Pattern DATE_LABEL =
      Pattern.compile("(?i).*(date|datum|fecha|month|quarter|period|time).*");
  private static final Pattern PLAIN_DATE_LABEL =
      Pattern.compile(
          "(?i)(sas|obs\\w*_|ref_)?dates?|datum|fecha|month|quarter|(time[_ ])?period[eo]?|time");
  private static final Pattern TCODE_LABEL = Pattern.compile("(?i)(transform|t[-_ ]?code).*");
  private static final Pattern CODE_LABEL = Pattern.compile("(?i)code.*");
  private static final Pattern NAME_LABEL =
      Pattern.compile(
          "(?i)((series|short|variable)[-_ .]?)?(id|name|mnemonic|code|key|ticker|cdid)s?:?|series|variables?");
  private static final Pattern DESCRIPTION_LABEL =
      Pattern.compile(
          "(?i).*(factor|group|unit|descri|source|note|title|label|long|full|categor|freq|season|type|block).*");

  /** How well a row would serve as the names, best first. */
  private enum Fitness {
    LABELLED,
    NAMES,
    DESCRIPTIONS,
    REPEATS,
    FIGURES
  }

  static boolean isDateLabel(String cell) {
    return DATE_LABEL.matcher(cell).matches();
  }

  static boolean isTcodeLabel(String cell) {
    return TCODE_LABEL.matcher(cell).matches();
  }

  /** "Code" labels the transformations in some files, and the series' identifiers in others. */
  static boolean areTcodes(String label, List<String> cells) {
    return isTcodeLabel(label)
        || (CODE_LABEL.matcher(label).matches()
            && cells.stream().anyMatch(cell -> cell.matches("[1-7]([.,]0*)?([eE][-+]?0+)?")));
  }

  /** Whether cells count up by one from 0, 1 or 2, as the numbers of rows and columns do. */
  static boolean count(List<String> cells) {
    if (cells.size() < 2 || !cells.stream().allMatch(cell -> cell.matches("\\d{1,9}([.,]0+)?"))) {
      return false;
    }
    int[] numbers =
        cells.stream()
            .mapToInt(cell -> Integer.parseInt(cell.replaceFirst("[.,].*", "")))
            .toArray();
    return numbers[0] <= 2
        && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
  }

  /** The cells of a row that are not empty, without its label. */
  private List<String> entries(Line line) {
    return IntStream.range(0, line.width())
        .filter(c -> c != date)
        .mapToObj(line::cell)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The cells right of the dates, since a row number may stand left of them; or else the rest. */
  private List<String> beside(Line line) {
    return (line.width() > date + 1 || date < 2
            ? line.cells().stream().skip(date + 1L)
            : entries(line).stream())
        .filter(cell -> !Numbers.isMissing(cell))
        .toList();
  }

  boolean numbersTheColumns(Line line) {
    return count(beside(line));
  }

  /** The rows that fill more than half as many columns as the fullest. */
  List<Line> candidates() {
    List<Line> rows =
        lines.stream().filter(line -> !areTcodes(line.cell(date), beside(line))).toList();
    int most = rows.stream().mapToInt(line -> entries(line).size()).max().orElse(0);
    return rows.stream().filter(line -> 2 * entries(line).size() > most).toList();
  }

  /**
   * The first row that names the dates, unless one as like names has nothing else in its label; or
   * else the fullest row of words that is most like names.
   */
  Line header() {
    List<Line> candidates = candidates();
    boolean labelled = candidates.stream().anyMatch(line -> fitness(line) == Fitness.LABELLED);
    List<Line> naming =
        candidates.stream()
            .filter(
                line ->
                    isDateLabel(line.cell(date))
                        && !((labelled || DateColumn.isAboutSeries(line.cell(date)))
                            && fitness(line).compareTo(Fitness.REPEATS) >= 0)
                        && !entries(line).stream().allMatch(Stamp::isTextDate)
                        && !numbersTheColumns(line))
            .toList();
    return naming.stream()
        .filter(
            line ->
                PLAIN_DATE_LABEL.matcher(line.cell(date)).matches()
                    && fitness(line).compareTo(fitness(naming.get(0))) <= 0)
        .findFirst()
        .or(() -> naming.stream().findFirst())
        .or(
            () ->
                candidates.stream()
                    .min(
                        Comparator.comparing((Line line) -> fitness(line) == Fitness.FIGURES)
                            .thenComparingInt(line -> -entries(line).size())
                            .thenComparing(this::fitness)))
        .orElseThrow(
            () ->
                grid.problem(
                    grid.lines().get(0),
                    "no header names the series. Add a row of names above the data, or say which row has them with data.header_row"));
  }

  private Fitness fitness(Line line) {
    List<String> cells = entries(line);
    if (2 * cells.stream().filter(cell -> Numbers.isNumber(cell) || Stamp.isTextDate(cell)).count()
        > cells.size()) {
      return Fitness.FIGURES;
    }
    if (NAME_LABEL.matcher(line.cell(date)).matches()) {
      return Fitness.LABELLED;
    }
    if (cells.stream().distinct().count() < cells.size()) {
      return Fitness.REPEATS;
    }
    return DESCRIPTION_LABEL.matcher(line.cell(date)).matches()
        ? Fitness.DESCRIPTIONS
        : Fitness.NAMES;
  }

  /**
   * The rows of codes among all that have no date: those with the plainest label. A program that
   * parsed the dates leaves the row of codes without any.
   */
  List<Line> tcodeRows(List<Line> undated, Line header) {
    List<Line> labelled =
        undated.stream()
            .filter(line -> line.filled() > 1 && areTcodes(line.cell(date), beside(line)))
            .toList();
    List<Line> plain = labelled.stream().filter(line -> isTcodeLabel(line.cell(date))).toList();
    if (!labelled.isEmpty()) {
      return plain.isEmpty() ? labelled : plain;
    }
    return lines.stream()
        .filter(
            line ->
                line.number() != header.number()
                    && Numbers.isMissing(line.cell(date))
                    && (line.number() > header.number()
                        || (isDateLabel(header.cell(date)) && !numbersTheColumns(line)))
                    && !beside(line).isEmpty()
                    && beside(line).stream().allMatch(cell -> cell.matches("[1-7]([.,]0+)?")))
        .toList();
  }
}
