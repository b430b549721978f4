package org.fmmde.pipeline.input.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.pipeline.input.cells.Numbers;

/** What is written in place of a value, such as ":", or beside it, as in "5.1 p" and "($5.1)". */
final class Marks {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)(\\p{Sc} *)?[-–—−]+|[.…·]+|[*_]+|[x/]|:( ?[a-z@]{1,4})?|\\[[cuwxz]]|\\((na|[dsx])\\)|n[./]?[acd]\\.?|n[./]e\\.?|#n/a .*");

  /** A k, an m or a bn after a number is no flag: it would change the value. */
  private static final Pattern FLAGGED =
      Pattern.compile(
          "(.*\\d)( +(?!bn|pc|bps?$)[bcdefinprsuz]{1,4}| ?[prPR]| [EB]| ?\\[[a-zA-Z]{1,2}]| ?\\([a-zA-Z]\\)| ?\\*{1,3})");

  /** A currency's sign before or after all digits, or a percent sign after them. */
  private static final Pattern UNIT =
      Pattern.compile("(?<=^[-−(]?)(\\p{Sc}) *| *([%\\p{Sc}])(?=\\)?$)");

  private static final int LONGEST = 40;

  private Marks() {}

  /** Whether a cell is empty, or marked as missing in any way. */
  static boolean isMissing(String cell) {
    return Numbers.isMissing(cell) || (!Numbers.isPlain(cell) && MISSING.matcher(cell).matches());
  }

  /**
   * Whether a cell is a number, with or without a flag or a unit's sign, or should have been one.
   */
  static boolean isValue(String cell) {
    return Numbers.isNumber(cell)
        || (!cell.isEmpty() && Numbers.isNumber(withoutUnit(withoutFlag(cell))))
        || cell.equals(Numbers.UNCALCULATED);
  }

  /** The percent or currency sign of a cell; else nothing. */
  static String unit(String cell) {
    Matcher unit = UNIT.matcher(cell);
    return unit.find() ? unit.group().strip() : "";
  }

  static String withoutUnit(String cell) {
    return UNIT.matcher(cell).replaceFirst("");
  }

  /** The number in a cell that has a flag, and else the cell. */
  static String withoutFlag(String cell) {
    Matcher flagged = FLAGGED.matcher(cell.length() > LONGEST ? "" : cell);
    return flagged.matches() && Numbers.isNumber(flagged.group(1)) ? flagged.group(1) : cell;
  }
}
