package org.fmmde.pipeline.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.UnmatchedRow;

/** The forecasts that have been paired so far, and a count of those that could not be. */
final class Matches {
  private final List<MatchedRow> matched = new ArrayList<>();
  private final Map<List<String>, UnmatchedRow> unmatched = new LinkedHashMap<>();

  private final Map<MatchedRow.Subject, Integer> unknownPeriods = new HashMap<>();

  /**
   * Adds a pair of forecasts.
   *
   * @param unknown the periods up to its own whose outcomes were not out when it was made
   */
  void add(MatchedRow row, int unknown) {
    matched.add(row);
    unknownPeriods.put(row.subject(), unknown);
  }

  int unknownPeriods(MatchedRow row) {
    return Math.max(1, unknownPeriods.getOrDefault(row.subject(), 1));
  }

  void miss(String source, String target, String reason, String place) {
    unmatched.merge(
        List.of(source, target, reason),
        new UnmatchedRow(source, target, reason, 1, place),
        (first, next) ->
            new UnmatchedRow(source, target, reason, first.forecasts() + 1, first.first()));
  }

  List<MatchedRow> matched() {
    return matched;
  }

  List<UnmatchedRow> unmatched() {
    return List.copyOf(unmatched.values());
  }
}
