package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.AssumptionRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ScenarioRow;

/**
 * One scenario beside the baseline, for the headline series.
 *
 * @param supposed the values that it fixes; there is at least one
 * @param now the last period published
 */
record OutlookScenario(String name, List<AssumptionRow> supposed, List<Pair> pairs, Period now) {
  static final String CAVEAT =
      "This is a conditional forecast and not a causal effect: it shows what has tended to go with such values, whatever brought them about.";

  /** A supposition that is longer than this is left to its table. */
  private static final int SERIES_NAMED = 3;

  /** One series with and without the scenario. */
  record Pair(SeriesPath scenario, SeriesPath baseline) {}

  static List<OutlookScenario> read(OutlookFiles outlook, Map<String, SeriesPath> baselines) {
    Map<String, List<ScenarioRow>> rows =
        OutlookFiles.group(outlook.headlines(ScenarioRow.TABLE), ScenarioRow::scenario);
    List<OutlookScenario> scenarios = new ArrayList<>();
    OutlookFiles.group(outlook.all(AssumptionRow.TABLE), AssumptionRow::scenario)
        .forEach(
            (name, supposed) -> {
              List<PathRow> own =
                  rows.getOrDefault(name, List.of()).stream().map(ScenarioRow::path).toList();
              List<Pair> pairs = new ArrayList<>();
              for (SeriesPath path : SeriesPath.headline(outlook, SeriesPath.of(outlook, own))) {
                Optional.ofNullable(baselines.get(path.target()))
                    .ifPresent(baseline -> pairs.add(new Pair(path, baseline)));
              }
              scenarios.add(new OutlookScenario(name, supposed, pairs, outlook.now()));
            });
    return scenarios;
  }

  String title() {
    return "Scenario " + Text.quote(name);
  }

  /** What is supposed, in a sentence. */
  String supposition() {
    Collection<List<AssumptionRow>> bySeries =
        OutlookFiles.group(supposed, AssumptionRow::series).values();
    return bySeries.size() > SERIES_NAMED
        ? "It fixes values of " + Text.count(bySeries.size(), "series") + "."
        : "It fixes " + Text.list(bySeries.stream().map(OutlookScenario::fixed).toList()) + ".";
  }

  private static String fixed(List<AssumptionRow> rows) {
    Span span = Chart.span(rows, AssumptionRow::period);
    DoubleSummaryStatistics values =
        rows.stream().mapToDouble(AssumptionRow::value).summaryStatistics();
    String when =
        rows.size() == span.length()
            ? " from " + span.first() + " to " + span.last()
            : " in " + Text.some(rows.stream().map(AssumptionRow::period).toList());
    return SeriesPath.mention(rows.get(0).series())
        + " at "
        + (values.getMin() == values.getMax()
            ? Text.figure(values.getMin())
            : "values of " + Text.range(values.getMin(), values.getMax()))
        + (rows.size() == 1 ? " in " + span.first() : when);
  }

  /** How unlikely it is, in a sentence. */
  String rarity() {
    AssumptionRow any = supposed.get(0);
    return "That is "
        + Text.fixed(any.distance(), 1)
        + " standard deviations from the baseline, and "
        + (any.probability() == 0 ? "none" : OutlookEvents.chance(any.probability()))
        + " of the simulated paths go as far in that direction.";
  }

  /** The headline series a year ahead. */
  Sheet comparison() {
    return Sheet.of(
        title() + ", a year ahead",
        List.of("Series", "Unit", "For", "Baseline", "Scenario", "Difference", "90% interval"),
        3,
        pairs.stream()
            .map(
                pair -> {
                  PathRow with = pair.scenario().yearAfter(now);
                  PathRow without = pair.baseline().yearAfter(now);
                  return List.of(
                      pair.scenario().title(),
                      pair.scenario().unit(),
                      with.period().toString(),
                      Text.figure(without.mean()),
                      Text.figure(with.mean()),
                      Text.signed(with.mean() - without.mean()),
                      Text.range(with.q05(), with.q95()));
                }));
  }

  Report.Section section(FanCharts fans) {
    Figure figure = Figure.of(Figure.Style.GRID, "The scenario beside the baseline");
    for (Pair pair : pairs.subList(0, Math.min(pairs.size(), FanCharts.GRID_SIZE))) {
      figure.add(fans.beside(pair.scenario(), pair.baseline()), pair.scenario().title());
    }
    return Report.Section.of(
        title(), String.join(" ", supposition(), rarity(), CAVEAT), figure, comparison(), values());
  }

  private Sheet values() {
    return Sheet.of(
            title() + ", the supposed values",
            List.of("Series", "For", "Supposed", "Baseline", "Standard deviations"),
            2,
            supposed.stream()
                .map(
                    row ->
                        List.of(
                            FredSeries.title(row.series()),
                            row.period().toString(),
                            Text.figure(row.value()),
                            Text.figure(row.baseline()),
                            Text.signed(row.standardised()))))
        .as(Sheet.Style.FOLDED);
  }
}
