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
          "(?i)[-–—−]{1,3}|\\.{3,4}|[…·x/]|:( ?[a-z@]{1,4})?|\\[[cuwxz]]|\\((na|[dsx])\\)|n[./]?[acd]\\.?|n[./]e\\.?|#n/a .*");

  /** A k, an m or a bn after a number is no flag: it would change the value. */
  private static final Pattern FLAGGED =
      Pattern.compile(
          "(.*\\d)( +(?!bn|pc|bps?$)[bcdefinprsuz]{1,4}| ?[prPR]| [EB]| ?\\[[a-zA-Z]{1,2}]| ?\\([a-zA-Z]\\)| ?\\*{1,3})");

  /** Three zeros after a comma may be thousands. */
  private static final Pattern IDLE_ZEROS =
      Pattern.compile("\\.0+$|,0{1,2}$|(?<=[.,]\\d{0,9}[1-9])0+$");

  private static final int LONGEST = 40;

  private Marks() {}

  /** Whether a cell is empty, or marked as missing in any way. */
  static boolean isMissing(String cell) {
    return Numbers.isMissing(cell) || MISSING.matcher(cell).matches();
  }

  /**
   * Whether a cell is a number, with or without a flag or a unit's sign, or should have been one.
   */
  static boolean isValue(String cell) {
    return Numbers.isNumber(cell)
        || Numbers.isNumber(withoutUnit(bare(cell)))
        || cell.equals(Numbers.UNCALCULATED);
  }

  /** The percent or currency sign at either end of a cell, or after its minus; else nothing. */
  private static String unit(String cell) {
    if (cell.length() < 2) {
      return "";
    }
    char first = cell.charAt(cell.startsWith("-") ? 1 : 0);
    char last = cell.charAt(cell.length() - 1);
    if (last == '%' || Character.getType(last) == Character.CURRENCY_SYMBOL) {
      return String.valueOf(last);
    }
    return Character.getType(first) == Character.CURRENCY_SYMBOL ? String.valueOf(first) : "";
  }

  private static String withoutUnit(String cell) {
    String unit = unit(cell);
    return unit.isEmpty() ? cell : cell.replaceFirst(Pattern.quote(unit), "").strip();
  }

  /** A sign that only some of a column's values have would change their scale. */
  private static boolean hasOneUnit(Layout layout, int column) {
    List<String> units =
        layout.rows().stream()
            .map(line -> line.cell(column))
            .filter(cell -> !isMissing(cell))
            .map(Marks::unit)
            .distinct()
            .limit(2)
            .toList();
    return units.size() == 1 && !units.get(0).isEmpty();
  }

  /** The number in a cell that has a flag, and else the cell. */
  static String withoutFlag(String cell) {
    return isMissing(cell) ? cell : bare(cell);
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

  private static String shortest(String number) {
    return IDLE_ZEROS.matcher(number).replaceFirst("");
  }

  /** The data rows without the marks and flags in some columns, which a warning lists. */
  static List<Line> remove(Layout layout, List<Integer> columns) {
    Set<String> marks = new TreeSet<>();
    Set<String> flags = new TreeSet<>();
    List<String> given = layout.marks().stream().map(Marks::shortest).toList();
    List<Line> rows = new ArrayList<>();
    List<Integer> signed = columns.stream().filter(column -> hasOneUnit(layout, column)).toList();
    for (Line line : layout.rows()) {
      List<String> cells = null;
      for (int column : columns) {
        String cell = line.cell(column);
        boolean unit = Collections.binarySearch(signed, column) >= 0 && !isMissing(cell);
        String bare =
            !given.isEmpty() && given.contains(shortest(cell))
                ? ""
                : unit ? withoutUnit(cell) : bare(cell);
        if (bare.length() < cell.length()) {
          if (!unit) {
            (bare.isEmpty() ? marks : flags).add(Text.quote(cell.substring(bare.length()).strip()));
          }
          cells = cells == null ? new ArrayList<>(line.cells()) : cells;
          cells.set(column, bare);
        }
      }
      rows.add(cells == null ? line : line.with(cells));
    }
    if (!signed.isEmpty()) {
      layout.warn(
          "a percent or currency sign is left out, so 5% is read as 5 in "
              + Text.some(
                  signed.stream()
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
