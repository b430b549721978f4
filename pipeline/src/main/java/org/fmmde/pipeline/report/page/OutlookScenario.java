package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.Label;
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
 * @param supposed the values that it fixes
 * @param now the last period published
 */
record OutlookScenario(
    String name,
    List<AssumptionRow> supposed,
    List<OutlookShock> shocks,
    List<Pair> pairs,
    Period now,
    OutlookFiles outlook) {
  private static final int GISTS = 2;
  private static final String CAVEAT =
      " a conditional forecast and not a causal effect: it shows what has tended to go with such values, whatever brought them about.";

  /** A supposition that is longer than this is left to its table. */
  private static final int SERIES_NAMED = 3;

  /** One series with and without the scenario. */
  record Pair(SeriesPath scenario, SeriesPath baseline) {}

  static List<OutlookScenario> read(OutlookFiles outlook, Map<String, SeriesPath> baselines) {
    Map<String, List<ScenarioRow>> rows =
        OutlookFiles.group(outlook.headlines(ScenarioRow.TABLE), ScenarioRow::scenario);
    List<OutlookScenario> scenarios = new ArrayList<>();
    Map<String, List<AssumptionRow>> supposed =
        OutlookFiles.group(outlook.all(AssumptionRow.TABLE), AssumptionRow::scenario);
    Map<String, List<OutlookShock>> shocks = OutlookShock.read(outlook, baselines);
    Stream.concat(supposed.keySet().stream(), shocks.keySet().stream())
        .distinct()
        .forEach(
            name -> {
              List<PathRow> own =
                  rows.getOrDefault(name, List.of()).stream().map(ScenarioRow::path).toList();
              List<Pair> pairs = new ArrayList<>();
              for (SeriesPath path : SeriesPath.headline(outlook, SeriesPath.of(outlook, own))) {
                Optional.ofNullable(baselines.get(path.target()))
                    .ifPresent(baseline -> pairs.add(new Pair(path, baseline)));
              }
              scenarios.add(
                  new OutlookScenario(
                      name,
                      supposed.getOrDefault(name, List.of()),
                      shocks.getOrDefault(name, List.of()),
                      pairs,
                      outlook.now(),
                      outlook));
            });
    return scenarios;
  }

  String title() {
    return "Scenario " + Text.quote(name);
  }

  /** A sentence on each of the first scenarios, for the summary. */
  static List<String> gists(List<OutlookScenario> all) {
    return Stream.concat(
            all.stream().limit(GISTS).flatMap(one -> one.gist().stream()),
            all.size() > GISTS
                ? Stream.of("All " + all.size() + " scenarios are set side by side below.")
                : Stream.empty())
        .toList();
  }

  /**
   * What it supposes, and the forecast a year ahead that it moves most against its interval. One
   * that the summary quotes comes first, and one that it sets comes last.
   */
  private Optional<String> gist() {
    Set<String> set =
        Stream.concat(
                supposed.stream().map(AssumptionRow::series),
                shocks.stream().map(OutlookShock::moves))
            .collect(Collectors.toSet());
    return pairs.stream()
        .max(
            Comparator.comparing((Pair pair) -> !set.contains(pair.scenario.target()))
                .thenComparing(pair -> OutlookSummary.isTopic(pair.scenario))
                .thenComparingDouble(
                    pair -> {
                      PathRow without = pair.baseline.yearAfter(now);
                      double width = without.q95() - without.q05();
                      return width > 0
                          ? Math.abs(pair.scenario.yearAfter(now).mean() - without.mean()) / width
                          : 0;
                    }))
        .map(
            pair ->
                Text.format(
                    "%s %s. %s puts %s at %s in %s, against %s without it.",
                    title(),
                    premise(),
                    isConditional() ? "As a conditional forecast, that" : "That",
                    pair.scenario.phrase(),
                    pair.scenario.say(pair.scenario.yearAfter(now).mean()),
                    pair.scenario.yearAfter(now).period(),
                    pair.baseline.say(pair.baseline.yearAfter(now).mean())));
  }

  /** Whether any value comes about for whatever reason, and not by a shock. */
  boolean isConditional() {
    return supposed.stream().anyMatch(row -> row.by().isEmpty());
  }

  /** What is supposed and how unlikely that is, in sentences. */
  List<String> supposition() {
    return Stream.concat(
            Stream.of("It " + premise() + "."),
            supposed.isEmpty() ? Stream.empty() : Stream.of(rarity()))
        .toList();
  }

  /** What it fixes and which shocks it applies, to follow its name. */
  private String premise() {
    Collection<List<AssumptionRow>> parts =
        OutlookFiles.group(supposed, row -> List.of(row.series(), row.measure(), row.by()))
            .values();
    List<String> clauses = new ArrayList<>();
    if (!supposed.isEmpty()) {
      clauses.add(
          parts.size() > SERIES_NAMED
              ? "fixes values of "
                  + Text.count(
                      supposed.stream().map(AssumptionRow::series).distinct().count(), "series")
              : "fixes " + Text.list(parts.stream().map(this::fixed).toList()));
    }
    if (!shocks.isEmpty()) {
      clauses.add("applies " + Text.list(shocks.stream().map(OutlookShock::applied).toList()));
    }
    return String.join(", and ", clauses);
  }

  private static Measure measure(AssumptionRow row) {
    return Measure.named(row.measure()).orElse(Measure.LEVEL);
  }

  private String fixed(List<AssumptionRow> rows) {
    Span span = Chart.span(rows, AssumptionRow::period);
    DoubleSummaryStatistics values =
        rows.stream().mapToDouble(AssumptionRow::value).summaryStatistics();
    String when =
        rows.size() == span.length()
            ? " from " + span.first() + " to " + span.last()
            : " in " + Text.some(rows.stream().map(AssumptionRow::period).toList());
    AssumptionRow any = rows.get(0);
    Label label = outlook.label(any.series());
    return SeriesPath.phrase(label, measure(any), outlook.frequency(any.series()))
        + " at "
        + (values.getMin() == values.getMax()
            ? Text.figure(values.getMin())
            : "values of " + Text.range(values.getMin(), values.getMax()))
        + label.suffix(measure(any))
        + (rows.size() == 1 ? " in " + span.first() : when)
        + (any.by().isEmpty() ? "" : ", by the " + Text.quote(any.by()) + " shock");
  }

  /** How unlikely it is, in a sentence. */
  private String rarity() {
    AssumptionRow any = supposed.get(0);
    return (shocks.isEmpty() ? "That is " : "What it fixes is ")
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

  /** The scenario, and then each of its shocks. */
  List<Report.Section> sections(FanCharts fans) {
    return Stream.concat(Stream.of(section(fans)), shocks.stream().map(OutlookShock::section))
        .toList();
  }

  private Report.Section section(FanCharts fans) {
    Figure figure = Figure.of(Figure.Style.GRID, "The scenario beside the baseline");
    for (Pair pair : pairs.subList(0, Math.min(pairs.size(), FanCharts.GRID_SIZE))) {
      figure.add(fans.beside(pair.scenario(), pair.baseline()), pair.scenario().title());
    }
    return Report.Section.of(
        title(),
        String.join(" ", supposition())
            + (!isConditional()
                ? ""
                : (shocks.isEmpty() ? " This is" : " Beyond its shocks, this is") + CAVEAT),
        figure,
        comparison(),
        values());
  }

  private Sheet values() {
    return Sheet.of(
            title() + ", the supposed values",
            List.of("Series", "Unit", "For", "Supposed", "Baseline", "Standard deviations"),
            3,
            supposed.stream()
                .map(
                    row ->
                        List.of(
                            outlook.labels().title(row.series()),
                            outlook
                                .label(row.series())
                                .unit(measure(row), outlook.frequency(row.series())),
                            row.period().toString(),
                            Text.figure(row.value()),
                            Text.figure(row.baseline()),
                            Text.signed(row.standardised()))))
        .as(Sheet.Style.FOLDED);
  }
}
