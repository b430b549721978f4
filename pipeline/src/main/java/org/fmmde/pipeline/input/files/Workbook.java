package org.fmmde.pipeline.input.files;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.layout.Layout;

/**
 * The sheets of an open workbook of either kind. Formulas give the values that were saved with
 * them.
 *
 * @param sheets the rows of each sheet, by its name, in the workbook's order
 * @param from1904 whether the workbook counts days from 1904, and not from 1900
 */
record Workbook(Source file, Map<String, Census.Lines> sheets, boolean from1904) {
  /**
   * Excel's own East Asian and Thai formats of dates, which a file gives by their numbers alone.
   */
  private static final Set<Integer> LOCAL_DATE_FORMATS =
      Set.of(
          27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77,
          81);

  private static final Pattern DURATION = Pattern.compile("(?i)[^yd]*:[^yd]*");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /**
   * Whether a format shows a number as a date.
   *
   * @param pattern the format as the workbook spells it out; empty where it does not
   */
  static boolean isDateFormat(int id, String pattern) {
    String parts = LITERALS.matcher(pattern).replaceAll("");
    // POI counts hours and minutes as dates, but a series of durations is one of numbers.
    return LOCAL_DATE_FORMATS.contains(id)
        || (DateUtil.isADateFormat(id, parts) && !DURATION.matcher(parts).matches());
  }

  /** Whether a format shows a number as a percentage. Formats 9 and 10 are built in. */
  static boolean isPercentFormat(int id, String pattern) {
    return id == 9
        || id == 10
        || (pattern.contains("%") && LITERALS.matcher(pattern).replaceAll("").contains("%"));
  }

  /** A fraction as the percentage that a sheet shows, and a text file would hold. */
  static String percent(BigDecimal fraction) {
    return fraction.round(MathContext.DECIMAL64).movePointRight(2).stripTrailingZeros().toString()
        + "%";
  }

  /** Those of some sheets that the workbook has, by name. */
  Map<String, Grid> grids(Collection<String> names, boolean panel) throws IOException {
    Map<String, Grid> found = new LinkedHashMap<>();
    for (Map.Entry<String, Census.Lines> sheet : sheets.entrySet()) {
      if (names.contains(sheet.getKey())) {
        String source = file.name() + ", sheet " + Text.quote(sheet.getKey());
        List<Line> lines = Census.collect(source, sheet.getValue(), panel);
        found.put(sheet.getKey(), new Grid(source, lines, Grid.WORKBOOK, from1904, ""));
      }
    }
    return found;
  }

  /** The cells of the sheet that is asked for, or else of the one sheet with data. */
  Grid cells(Optional<Placed<String>> wanted, boolean panel) throws IOException {
    Map<String, Grid> grids =
        grids(wanted.map(one -> Set.of(spelling(one))).orElse(sheets.keySet()), panel);
    if (grids.size() != 1) {
      Map<String, Integer> evidence = new HashMap<>();
      grids.forEach((sheet, grid) -> evidence.put(sheet, Layout.evidence(grid)));
      int most = evidence.values().stream().reduce(0, Math::max);
      if (most == 0) {
        grids.values().forEach(Grid::requireCalculated);
        throw file.problem(
            "no sheet has a column of dates. Name the sheet with data.sheet, and its dates with data.date_columns and data.date_pattern");
      }
      evidence.values().removeIf(one -> one < most);
      grids.keySet().retainAll(evidence.keySet());
    }
    if (grids.size() > 1) {
      String several = "several sheets hold data: " + Text.some(grids.keySet());
      throw file.problem(several + ". Choose one with --set data.sheet=NAME");
    }
    return grids.values().iterator().next();
  }

  /** The workbook's own spelling of the name of a sheet. */
  private String spelling(Placed<String> wanted) {
    String sheet = wanted.value();
    String unknown = "unknown value " + Text.quote(sheet) + "; ";
    return sheets.keySet().stream()
        .filter(sheet::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> wanted.problem(unknown + Text.suggest(sheet, sheets.keySet())));
  }
}
