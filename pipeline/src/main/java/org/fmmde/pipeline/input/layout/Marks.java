package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/** What statistical offices write in place of a value, such as ":", or after it, as in "5.1 p". */
final class Marks {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-–—−]{1,3}|\\.{3,4}|[…·x/]|:( ?[a-z@]{1,4})?|\\[[cuwxz]]|\\((na|[dsx])\\)|n\\.?[acd]\\.?");

  /** A k, an m or a bn after a number is no flag: it would change the value. */
  private static final Pattern FLAGGED =
      Pattern.compile(
          "(.*\\d)( +(?!bn|pc|bps?$)[bcdefinprsuz]{1,4}| ?[prPR]| [EB]| ?\\[[a-zA-Z]{1,2}]| ?\\([a-zA-Z]\\)| ?\\*{1,3})");

  private static final int LONGEST = 40;

  private Marks() {}

  /** Whether a cell is empty, or marked as missing in any way. */
  static boolean isMissing(String cell) {
    return Numbers.isMissing(cell) || MISSING.matcher(cell).matches();
  }

  /**
   * Whether a cell is a number, with or without a flag or a percent sign, or should have been one.
   */
  static boolean isValue(String cell) {
    return Numbers.isNumber(cell)
        || Numbers.isNumber(withoutPercent(bare(cell)))
        || cell.equals(Numbers.UNCALCULATED);
  }

  private static String withoutPercent(String cell) {
    return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
  }

  /** A sign that only some of a column's values have would change their scale. */
  private static boolean isInPercent(Layout layout, int column) {
    return layout.rows().stream()
            .map(line -> line.cell(column))
            .allMatch(cell -> cell.endsWith("%") || isMissing(cell))
        && layout.rows().stream().anyMatch(line -> line.cell(column).endsWith("%"));
  }

  /** The number in a cell that has a flag, nothing for a missing mark, and else the cell. */
  private static String bare(String cell) {
    if (cell.isEmpty()
        || Character.isDigit(cell.charAt(cell.length() - 1))
        || cell.length() > LONGEST
        || Numbers.isMissing(cell)) {
      return cell;
    }
    Matcher flagged = FLAGGED.matcher(cell);
    if (flagged.matches() && Numbers.isNumber(flagged.group(1))) {
      return flagged.group(1);
    }
    return MISSING.matcher(cell).matches() ? "" : cell;
  }

  /** The data rows without the marks and flags in some columns, which a warning lists. */
  static List<Line> remove(Layout layout, List<Integer> columns) {
    Set<String> marks = new TreeSet<>();
    Set<String> flags = new TreeSet<>();
    List<Line> rows = new ArrayList<>();
    List<Integer> percents =
        columns.stream().filter(column -> isInPercent(layout, column)).toList();
    for (Line line : layout.rows()) {
      List<String> cells = null;
      for (int column : columns) {
        String cell = line.cell(column);
        boolean percent = cell.endsWith("%") && Collections.binarySearch(percents, column) >= 0;
        String bare = percent ? withoutPercent(cell) : bare(cell);
        if (bare.length() < cell.length()) {
          if (!percent) {
            (bare.isEmpty() ? marks : flags).add(Text.quote(cell.substring(bare.length()).strip()));
          }
          cells = cells == null ? new ArrayList<>(line.cells()) : cells;
          cells.set(column, bare);
        }
      }
      rows.add(cells == null ? line : line.with(cells));
    }
    if (!percents.isEmpty()) {
      layout.warn(
          "5% is read as 5 in "
              + Text.some(
                  percents.stream()
                      .map(column -> Text.quote(layout.header().cell(column)))
                      .toList()));
    }
    if (!marks.isEmpty()) {
      layout.warn("cells that hold " + Text.some(marks) + " are taken as missing, and not as zero");
    }
    if (!flags.isEmpty()) {
      layout.warn(
          "letters and signs after numbers are taken as flags and ignored: " + Text.some(flags));
    }
    return rows;
  }
}
