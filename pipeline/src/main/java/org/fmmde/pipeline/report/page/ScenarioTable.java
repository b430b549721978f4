package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ResponseRow;

/** Every scenario, and every shock that is only part of one, beside the baseline in one table. */
record ScenarioTable(
    OutlookFiles outlook, List<SeriesPath> headline, List<OutlookScenario> scenarios) {

  /** What one scenario or shock adds to each quantity. */
  private record Column(String title, Map<Quantity, Double> differences) {}

  Report.Section section() {
    List<Column> columns = columns();
    Period now = outlook.now();
    List<List<String>> rows = new ArrayList<>();
    for (SeriesPath path : columns.isEmpty() ? List.<SeriesPath>of() : headline) {
      Stream.of(now, now.plus(now.frequency().perYear()))
          .map(path::yearAfter)
          .distinct()
          .forEach(
              row ->
                  rows.add(
                      Sheet.row(
                          List.of(path.title(), path.unit(), row.period(), Text.figure(row.mean())),
                          columns.stream()
                              .map(
                                  one ->
                                      Text.signed(
                                          one.differences.getOrDefault(
                                              row.subject(), Double.NaN))))));
    }
    return Report.Section.of(
        "Scenarios side by side",
        "Each column after the baseline is a difference from it, about one year ahead and two.",
        Sheet.of(
            "What each scenario and shock adds",
            Sheet.row(
                List.of("Series", "Unit", "For", "Baseline"), columns.stream().map(Column::title)),
            3,
            rows.stream()));
  }

  private List<Column> columns() {
    Map<String, List<ResponseRow>> responses =
        OutlookFiles.group(outlook.headlines(ResponseRow.TABLE), ResponseRow::shock);
    List<Column> columns = new ArrayList<>();
    for (OutlookScenario scenario : scenarios) {
      Map<Quantity, Double> differences = new HashMap<>();
      for (OutlookScenario.Pair pair : scenario.pairs()) {
        for (PathRow row : pair.scenario().quoted()) {
          pair.baseline()
              .at(row.period())
              .ifPresent(without -> differences.put(row.subject(), row.mean() - without.mean()));
        }
      }
      boolean mixed = scenario.isConditional() && !scenario.shocks().isEmpty();
      columns.add(new Column(scenario.name() + (mixed ? ", shocks included" : ""), differences));
      if (mixed || scenario.shocks().size() > 1) {
        for (OutlookShock shock : scenario.shocks()) {
          columns.add(
              new Column(
                  shock.name() + " shock alone",
                  responses.getOrDefault(shock.name(), List.of()).stream()
                      .collect(
                          Collectors.toMap(
                              row -> new Quantity(row.target(), row.measure(), row.period()),
                              ResponseRow::mean))));
        }
      }
    }
    return columns;
  }
}
