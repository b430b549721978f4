package org.fmmde.pipeline.report.page;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.scenario.SahmRule;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.ProbabilityRow;

/** The chances of an outlook's events, in words. */
record OutlookEvents(List<ProbabilityRow> rows) {
  private static final String RECESSION = "The Sahm rule signals a recession within 12 months";

  static OutlookEvents read(OutlookFiles outlook) {
    return new OutlookEvents(outlook.current(ProbabilityRow.TABLE));
  }

  /** A share of some hundreds of draws can show neither that a thing is impossible nor certain. */
  static String chance(double share) {
    return share < 0.005 ? "under 1%" : share >= 0.995 ? "over 99%" : Text.percent(share);
  }

  private static boolean isRecession(ProbabilityRow row) {
    return row.event().equals(SahmRule.NAME);
  }

  /** The summary's sentence on a recession, where the panel has an unemployment rate. */
  Optional<String> recession() {
    return rows.stream()
        .filter(OutlookEvents::isRecession)
        .findFirst()
        .map(
            row ->
                "As a rough guide, the chance that the Sahm rule signals a recession within 12 months is "
                    + chance(row.probability())
                    + ".");
  }

  /** Each event and its chance. */
  List<List<String>> cells() {
    return rows.stream()
        .map(
            row ->
                List.of(
                    isRecession(row) ? RECESSION + " (a rough guide)" : row.event(),
                    chance(row.probability())))
        .toList();
  }

  Report.Section section() {
    return Report.Section.of(
        "Events",
        "Each chance is the share of the simulated paths in which the event happens."
            + (recession().isEmpty()
                ? ""
                : " The Sahm rule signals when the unemployment rate's three-month mean is half a point above its low of the year"
                    + " before, and a signal that is already on counts too."),
        Sheet.of("Chances", List.of("Event", "Chance"), 1, cells().stream()));
  }
}
