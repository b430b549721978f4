package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Line;

/**
 * Chooses, among columns of labels such as a unit and a country, those that name the series.
 *
 * @param rows rows that each belong to one series
 * @param periods a number for the period of each row
 */
record Labels(Line header, List<Line> rows, int[] periods) {
  /** The header of a column that names series by itself. */
  static final Pattern NAME =
      Pattern.compile(
          "(?i)series([-_ .]?(id|name|key))?|variable|var|name|mnemonic|indicator|key|id");

  /** What describes a file or an observation, and may change within a series. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?i)(dataflow|structure.*|action|last.?update.*|obs[-_ ].*|observation .*|.*status.*|.*flags?( codes)?"
              + "|(foot)?notes?|comments?|remarks?|decimals|time[-_ ]period|t[-_ .]?code|transform.*)(:.*)?");

  private static final Pattern WORDED = Pattern.compile("(?i).*( |name|label|descri).*");

  /** The first of some columns that has a certain heading and tells the rows apart by itself. */
  Optional<List<Integer>> alone(Pattern heading, List<Integer> columns) {
    return columns.stream()
        .filter(c -> heading.matcher(header.cell(c)).matches())
        .map(List::of)
        .filter(this::tellApart)
        .findFirst();
  }

  /** Those of some columns that may be part of a name, and do not hold the same in every row. */
  List<Integer> varying(List<Integer> columns) {
    return withoutWordings(
        columns.stream()
            .filter(c -> !ATTRIBUTE.matcher(header.cell(c)).matches())
            .filter(c -> rows.stream().anyMatch(line -> !line.cell(c).equals(rows.get(0).cell(c))))
            .filter(c -> !rows.stream().limit(20).allMatch(line -> DateText.isDate(line.cell(c))))
            .toList());
  }

  /** Where a code and its wording stand side by side, only the shorter is kept. */
  private List<Integer> withoutWordings(List<Integer> columns) {
    boolean allWorded = header.cells().contains("STRUCTURE_NAME");
    List<Integer> kept = new ArrayList<>();
    int at = 0;
    while (at < columns.size()) {
      int column = columns.get(at);
      int next = column + 1;
      boolean pair =
          columns.contains(next)
              && (allWorded
                  || header.cell(column).equalsIgnoreCase(header.cell(next))
                  || WORDED.matcher(header.cell(column) + header.cell(next)).matches())
              && Arrays.equals(groups(column), groups(next));
      kept.add(pair && length(next) < length(column) ? next : column);
      at += pair ? 2 : 1;
    }
    return kept;
  }

  private long length(int column) {
    return rows.stream().mapToLong(line -> line.cell(column).length()).sum();
  }

  /** The columns without each one, from the right, that is not needed to tell the rows apart. */
  List<Integer> needed(List<Integer> columns) {
    List<int[]> before = new ArrayList<>();
    before.add(periods);
    for (int column : columns) {
      before.add(split(before.get(before.size() - 1), groups(column)));
    }
    List<Integer> kept = new ArrayList<>();
    int[] after = new int[rows.size()];
    for (int at = columns.size() - 1; at >= 0; at--) {
      int column = columns.get(at);
      if (NAME.matcher(header.cell(column)).matches()
          || size(split(before.get(at), after)) < size(before.get(columns.size()))) {
        kept.add(0, column);
        after = split(after, groups(column));
      }
    }
    return kept;
  }

  /** Whether no two rows have the same period and the same labels in some columns. */
  boolean tellApart(List<Integer> columns) {
    int[] groups = number(row -> periods[row]);
    for (int column : columns) {
      groups = split(groups, groups(column));
    }
    return size(groups) == rows.size();
  }

  /** How many different labels a column has. */
  int count(int column) {
    return size(groups(column));
  }

  private int[] groups(int column) {
    return number(row -> rows.get(row).cell(column));
  }

  private int[] split(int[] first, int[] second) {
    return number(row -> (long) first[row] * rows.size() + second[row]);
  }

  /** Numbers the rows from 0, alike where their keys are equal. */
  private int[] number(IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] groups = new int[rows.size()];
    Arrays.setAll(groups, row -> numbers.computeIfAbsent(key.apply(row), unused -> numbers.size()));
    return groups;
  }

  private static int size(int[] groups) {
    return Arrays.stream(groups).max().orElse(-1) + 1;
  }

  /** A row's labels, joined by points as in an SDMX key. */
  static String name(Stream<String> labels) {
    return labels.filter(label -> !label.isEmpty()).collect(Collectors.joining("."));
  }

  /** The notice of which columns name the series. */
  String notice(List<Integer> columns, String example) {
    return "the series are named by "
        + Text.list(
            columns.stream()
                .map(
                    c ->
                        header.cell(c).isEmpty() ? "column " + (c + 1) : Text.quote(header.cell(c)))
                .toList())
        + ", as in "
        + Text.quote(example)
        + ", and any other labels are ignored";
  }
}
