package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * The rows above the data, of which one names the series and one may hold their codes.
 *
 * @param dates the columns of dates, in which these rows have their labels
 * @param columns the others of their block
 */
record Headings(List<Integer> dates, List<Integer> columns, List<Line> lines) {
  /** A terminal puts the ticker above the field's wording, and that above its code. */
  private static final int SPANNING_ROWS = 2;

  /** The label of dates that are about a series, and are not those of its values. */
  private static final Pattern ABOUT_SERIES =
      Pattern.compile(
          "(?i).*(update|release|periodicity|\\b(start|first|last|base)|^end\\b|series end).*");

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

  /** A row that heads each piece of the dates names them, whatever its words. */
  String label(Line line) {
    List<String> cells = dates.stream().map(line::cell).filter(cell -> !cell.isEmpty()).toList();
    return cells.size() > 1 && !isTcodeLabel(cells.get(0)) ? "date" : String.join(" ", cells);
  }

  /** The cells of a row that are not empty, without its label. */
  List<String> entries(Line line) {
    return columns.stream().map(line::cell).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Those right of the dates, since a row number may stand left of them; or else the rest. */
  List<String> beside(Line line) {
    int date = dates.get(0);
    return columns.stream()
        .filter(c -> c > date || (line.width() <= date + 1 && date > 1))
        .map(line::cell)
        .filter(cell -> !Numbers.isMissing(cell))
        .toList();
  }

  /** The rows that fill more than half as many columns as the fullest. */
  private List<Line> candidates() {
    List<Line> rows = lines.stream().filter(line -> !areTcodes(label(line), beside(line))).toList();
    int most = rows.stream().mapToInt(line -> entries(line).size()).max().orElse(0);
    return rows.stream().filter(line -> 2 * entries(line).size() > most).toList();
  }

  /**
   * The first row that names the dates, unless one as like names has nothing else in its label; or
   * else the fullest row of words that is most like names.
   */
  Line header(Sheet sheet) {
    List<Line> all = sheet.grid().lines();
    int given = sheet.keys().header().orElse(-1);
    if (given > 0) {
      return all.stream().filter(line -> line.number() == given).findFirst().orElseThrow();
    }
    List<Line> candidates = candidates();
    boolean labelled =
        candidates.stream()
            .anyMatch(
                line ->
                    NAME_LABEL.matcher(label(line)).matches() && fitness(line) == Fitness.LABELLED);
    List<Line> naming = candidates.stream().filter(line -> namesDates(line, labelled)).toList();
    if (!naming.isEmpty()) {
      Line first = naming.get(0);
      return naming.stream()
          .filter(line -> PLAIN_DATE_LABEL.matcher(label(line)).matches())
          .filter(line -> line.equals(first) || fitness(line).compareTo(fitness(first)) <= 0)
          .findFirst()
          .orElse(first);
    }
    if (candidates.isEmpty()) {
      throw sheet.problem(
          all.get(0),
          "no header names the series. Add a row of names above the data, or say which row has them with data.header_row");
    }
    return Collections.min(
        candidates,
        Comparator.comparing((Line line) -> fitness(line) == Fitness.FIGURES)
            .thenComparingInt(line -> -entries(line).size())
            .thenComparing(this::fitness));
  }

  private boolean namesDates(Line line, boolean anyLabelled) {
    return isDateLabel(label(line))
        && !((anyLabelled || ABOUT_SERIES.matcher(label(line)).matches())
            && fitness(line).compareTo(Fitness.REPEATS) >= 0)
        && !entries(line).stream().allMatch(DateText::isDate)
        && !count(beside(line));
  }

  private Fitness fitness(Line line) {
    List<String> cells = entries(line);
    if (2 * cells.stream().filter(cell -> Numbers.isNumber(cell) || DateText.isDate(cell)).count()
        > cells.size()) {
      return Fitness.FIGURES;
    }
    if (NAME_LABEL.matcher(label(line)).matches()) {
      return Fitness.LABELLED;
    }
    if (repeats(line)) {
      return Fitness.REPEATS;
    }
    return DESCRIPTION_LABEL.matcher(label(line)).matches() ? Fitness.DESCRIPTIONS : Fitness.NAMES;
  }

  /**
   * The rows of codes among all that have no date: those with the plainest label. A program that
   * parsed the dates leaves the row of codes without any.
   */
  List<Line> tcodeRows(List<Line> undated, Line header) {
    List<Line> labelled =
        undated.stream()
            .filter(line -> line.filled() > 1 && areTcodes(label(line), beside(line)))
            .toList();
    List<Line> plain = labelled.stream().filter(line -> isTcodeLabel(label(line))).toList();
    if (!labelled.isEmpty()) {
      return plain.isEmpty() ? labelled : plain;
    }
    return lines.stream()
        .filter(
            line ->
                line.number() != header.number()
                    && Numbers.isMissing(label(line))
                    && (line.number() > header.number()
                        || (isDateLabel(label(header)) && !count(beside(line))))
                    && !beside(line).isEmpty()
                    && beside(line).stream().allMatch(cell -> cell.matches("[1-7]([.,]0+)?")))
        .toList();
  }

  /** Says which rows above the names are not used, and which is taken for codes without a label. */
  void report(Sheet sheet, Line header, List<Line> tcodeRows) {
    List<Long> above =
        candidates().stream()
            .filter(line -> line.number() < header.number() && !tcodeRows.contains(line))
            .map(Line::number)
            .toList();
    if (!above.isEmpty() && withSpanners(header).equals(header)) {
      sheet.warn(
          "the names are taken from row %d, and these rows above it are ignored: %s. To take another, set data.header_row",
          header.number(), Text.some(above));
    }
    for (Line line : tcodeRows) {
      if (line.number() < header.number() && Numbers.isMissing(label(line))) {
        sheet.warn(
            "row %d has no label, and is taken to hold the tcodes. If it does not, give it a label",
            line.number());
      }
    }
  }

  /** The last cell of the first row that has any above the header. */
  Optional<String> title(Line header) {
    for (Line line : lines) {
      List<String> cells = entries(line);
      String last = cells.isEmpty() ? label(line) : cells.get(cells.size() - 1);
      if (line.number() < header.number() && !last.isEmpty()) {
        return Optional.of(last);
      }
    }
    return Optional.empty();
  }

  /** Names that repeat are told apart by the nearest row above that can. */
  Line withSpanners(Line header) {
    return lines.stream()
        .filter(line -> line.number() < header.number() && repeats(header))
        .sorted(Comparator.comparingLong(line -> -line.number()))
        .limit(SPANNING_ROWS)
        .filter(above -> above.cells().stream().noneMatch(Marks::isValue))
        .map(above -> under(above, header))
        .filter(names -> !repeats(names))
        .findFirst()
        .orElse(header);
  }

  /** The header with each name after the one above it, which may span several. */
  private Line under(Line above, Line header) {
    List<String> names = new ArrayList<>(header.cells());
    String spanner = "";
    for (int c : columns) {
      spanner = above.cell(c).isEmpty() ? spanner : above.cell(c);
      if (!header.cell(c).isEmpty()) {
        names.set(c, Labels.name(Stream.of(spanner, header.cell(c))));
      }
    }
    return new Line(header.number(), names);
  }

  private boolean repeats(Line line) {
    return entries(line).stream().distinct().count() < entries(line).size();
  }
}
