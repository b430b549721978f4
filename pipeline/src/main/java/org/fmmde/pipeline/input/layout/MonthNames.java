package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Locales;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Puts the names of months into English. A whole column or row is of one language, since the same
 * word may be October in one and November in the next.
 */
final class MonthNames {
  /** One word with at most a day and a year around it, and the small words that join them. */
  private static final Pattern CELL =
      Pattern.compile(
          "(?iu)(\\d{1,4}[-/. ]*)?(?:de )?([\\p{L}\\p{M}]{2,15})\\.?(?: del?)?([-/ ]*'?(?:\\d\\d?,? )?(?:\\d{4}|\\d\\d))?(?: ?[гr]\\.?)?");

  private static final int MOST_WORDS = 40;
  private static final int FEWEST_MONTHS = 3;

  /** Words without years must name this many months, since a few might by chance. */
  private static final int FEWEST_ALONE = 10;

  private static final int CELLS_SAMPLED = 5_000;
  private static final int HEADER_ROWS = 20;

  private MonthNames() {}

  static Grid inEnglish(Grid grid) {
    boolean undated = DateColumn.inWords(grid, 3).isEmpty();
    List<Line> lines = new ArrayList<>(grid.lines());
    for (int column = 0; column < Math.min(grid.width(), DateColumn.LEADING); column++) {
      int c = column;
      Map<String, Integer> months =
          months(lines.stream().limit(CELLS_SAMPLED).map(line -> line.cell(c)), undated);
      if (!months.isEmpty()) {
        lines.replaceAll(
            line -> c < line.width() ? line.with(c, translate(line.cell(c), months)) : line);
      }
    }
    for (int row = 0; row < Math.min(lines.size(), HEADER_ROWS); row++) {
      Line line = lines.get(row);
      Map<String, Integer> months = months(line.cells().stream(), undated);
      if (!months.isEmpty()) {
        lines.set(
            row, line.with(line.cells().stream().map(cell -> translate(cell, months)).toList()));
      }
    }
    return grid.with(lines);
  }

  private static String translate(String cell, Map<String, Integer> months) {
    Matcher parts = CELL.matcher(cell);
    Integer month = parts.matches() ? months.get(parts.group(2)) : null;
    return month == null
        ? cell
        : Objects.toString(parts.group(1), "")
            + Stamp.english(month)
            + Objects.toString(parts.group(3), "");
  }

  /** The month of each word, where some cells name months and English does not account for them. */
  private static Map<String, Integer> months(Stream<String> cells, boolean alsoAlone) {
    Set<String> dated = new HashSet<>();
    Set<String> alone = new HashSet<>();
    cells
        .filter(cell -> cell.length() > 1 && cell.length() < 40 && !Numbers.isNumber(cell))
        .distinct()
        .map(CELL::matcher)
        .filter(Matcher::matches)
        .forEach(
            parts ->
                (parts.group(1) == null && parts.group(3) == null ? alone : dated)
                    .add(parts.group(2)));
    boolean withYears = dated.size() >= FEWEST_MONTHS;
    Set<String> words = withYears ? dated : alone;
    long english = words.stream().filter(word -> Stamp.withinYear(word).isPresent()).count();
    int fewest = withYears || english > 0 ? FEWEST_MONTHS : FEWEST_ALONE;
    if (words.size() < fewest
        || words.size() > MOST_WORDS
        || (!withYears && !alsoAlone)
        || english >= Math.min(12, words.size())) {
      return Map.of();
    }
    return inBestLocale(words, fewest);
  }

  /** The months of the locale that knows most of some words, if it knows enough of them. */
  private static Map<String, Integer> inBestLocale(Set<String> words, int fewest) {
    Map<String, Integer> best = Map.of();
    for (Locale locale : Locales.all()) {
      Map<String, Integer> found = Locales.months(locale, words);
      best = found.size() > best.size() ? found : best;
      if (best.size() == words.size() || Set.copyOf(best.values()).size() == 12) {
        break;
      }
    }
    return Set.copyOf(best.values()).size() >= fewest && 3 * best.size() >= 2 * words.size()
        ? best
        : Map.of();
  }
}
