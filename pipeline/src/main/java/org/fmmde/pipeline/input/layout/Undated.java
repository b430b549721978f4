package org.fmmde.pipeline.input.layout;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Language;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * The rows or columns that have no date. Before the first date they are headings, and after the
 * last they are totals and notes. Among the dates, none may hold values, since those would be lost.
 *
 * @param first the position of the first date that has values
 * @param last that of the last
 */
record Undated(Axis axis, int first, int last) {
  private static final int LONGEST = 40;

  /** Refuses one of some positions that has lost its date, and says which are ignored. */
  void check(Sheet sheet, String noun, List<Integer> positions, IntPredicate holdsValues) {
    // Offices put annual figures among the others. A single year is more likely a mistyped date.
    boolean years = axis.joined() || positions.stream().filter(axis::isAnnual).count() > 1;
    List<String> ignored = new ArrayList<>();
    for (int at : positions) {
      Cell date = axis.cells().apply(at);
      String label = date.text();
      boolean annual = axis.isAnnual(at) && (years || !Numbers.isNumber(label));
      if (!annual
          && holdsValues.test(at)
          && isLost(at, label.isEmpty() && noun.equals("row") ? date.line().cell(0) : label)) {
        throw sheet.problem(
            date,
            label.isEmpty()
                ? "the date is missing. Write it like the others, or name the column of dates with data.date_columns"
                : Text.quote(label)
                    + " is not a date. Write it like the others, or say how dates are written with data.date_pattern");
      }
      long place = noun.equals("row") ? date.line().number() : date.column() + 1;
      ignored.add(place + (label.isEmpty() ? "" : " (" + Text.quote(label) + ")"));
    }
    sheet.list(
        noun + "s without a month or a quarter are taken as notes or annual figures, and ignored: ",
        ignored);
  }

  private boolean isLost(int at, String label) {
    boolean figures = Language.words(label).findAny().isEmpty();
    if (at < first) {
      // Where the newest date comes first, the place of the next one is above it.
      return (figures && axis.descends()) || isMistyped(label, axis.cells().apply(first).text());
    }
    return at < last || figures || isMistyped(label, axis.cells().apply(last).text());
  }

  /** Whether a label is nearly a date: a few letters from one, or from a month's name, or a gap. */
  private static boolean isMistyped(String label, String date) {
    if (label.length() > LONGEST) {
      return false;
    }
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String word = Language.words(label).findFirst().orElse("");
    int slips = label.matches(".*\\d\\d.*") && word.length() > 4 ? 2 : 0;
    return label.matches("(?i)na[nt]?|-?inf(inity)?|#.*[!?]")
        || DateText.isDate(label)
        || 3 * distance.apply(label, date) <= date.length()
        || Arrays.stream(Month.values())
            .flatMap(month -> Language.words(month.name()))
            .anyMatch(
                month ->
                    (word.length() > 2 && month.startsWith(word))
                        || distance.apply(month, word) <= slips);
  }
}
