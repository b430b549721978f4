package org.fmmde.pipeline.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.UnmatchedRow;

/** The forecasts that have been paired so far, and a count of those that could not be. */
final class Matches {
  private final List<MatchedRow> matched = new ArrayList<>();
  private final Map<Miss, UnmatchedRow> unmatched = new LinkedHashMap<>();

  private record Miss(String source, String target, String reason) {}

  void add(MatchedRow row) {
    matched.add(row);
  }

  void miss(String source, String target, String reason, String place) {
    unmatched.merge(
        new Miss(source, target, reason),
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
