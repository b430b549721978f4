package org.fmmde.pipeline.input.files;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.layout.Layout;

/**
 * The sheets of an open workbook of either kind. Formulas give the values that were saved with
 * them.
 *
 * @param sheets the rows of each sheet, by its name, in the workbook's order
 * @param from1904 whether the workbook counts days from 1904, and not from 1900
 */
record Workbook(String name, Map<String, Census.Lines> sheets, boolean from1904) {
  /**
   * Excel's own East Asian and Thai formats of dates, which a file gives by their numbers alone.
   */
  private static final Set<Integer> LOCAL_DATE_FORMATS =
      Set.of(
          27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77,
          81);

  private static final Pattern DURATION = Pattern.compile("(?i)[^yd]*:[^yd]*");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /** Reads something from an open workbook. */
  interface Reader<T> {
    T read(Workbook book) throws IOException;
  }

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
  Map<String, Grid> grids(Collection<String> names) throws IOException {
    Map<String, Grid> found = new LinkedHashMap<>();
    for (String sheet : sheets.keySet()) {
      if (names.contains(sheet)) {
        found.put(sheet, grid(sheet, false));
      }
    }
    return found;
  }

  /** The cells of the sheet that is asked for, or else of the one sheet with data. */
  Grid cells(Optional<Placed<String>> wanted, boolean panel) throws IOException {
    if (wanted.isPresent()) {
      return grid(spelling(wanted.get()), panel);
    }
    Map<String, Grid> grids = new LinkedHashMap<>();
    for (String sheet : sheets.keySet()) {
      grids.put(sheet, grid(sheet, panel));
    }
    if (grids.size() == 1) {
      return grids.values().iterator().next();
    }
    Map<String, Integer> evidence = new LinkedHashMap<>();
    grids.forEach((sheet, grid) -> evidence.put(sheet, Layout.evidence(grid)));
    int most = evidence.values().stream().mapToInt(one -> one).max().orElse(0);
    evidence.values().removeIf(one -> one < Math.max(1, most));
    if (evidence.size() > 1) {
      throw new InputException(
          name
              + ": several sheets hold data: "
              + Text.some(evidence.keySet())
              + ". Choose one with --set data.sheet=NAME");
    }
    if (!evidence.isEmpty()) {
      return Objects.requireNonNull(grids.get(evidence.keySet().iterator().next()));
    }
    grids.values().forEach(Grid::requireCalculated);
    throw new InputException(
        name
            + ": no sheet has a column of dates. Name the sheet with data.sheet, and its dates with data.date_columns and data.date_pattern");
  }

  /** The workbook's own spelling of the name of a sheet. */
  private String spelling(Placed<String> wanted) {
    String sheet = wanted.value();
    for (String own : sheets.keySet()) {
      if (own.equalsIgnoreCase(sheet)) {
        return own;
      }
    }
    throw wanted.problem(
        "unknown value " + Text.quote(sheet) + "; " + Text.suggest(sheet, sheets.keySet()));
  }

  private Grid grid(String sheet, boolean panel) throws IOException {
    String source = name + ", sheet " + Text.quote(sheet);
    Census.Lines rows = Objects.requireNonNull(sheets.get(sheet));
    return new Grid(source, Census.collect(source, rows, panel), Grid.WORKBOOK, from1904, "");
  }
}
