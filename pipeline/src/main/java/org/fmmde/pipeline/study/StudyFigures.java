package org.fmmde.pipeline.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Rows;

/** The charts of a study's report. */
record StudyFigures(Path folder, List<String> headline) {
  static final List<String> PERCENTILES = List.of("p5", "p25", "p50", "p75", "p95");

  private record Point(Period period, double forecast, double actual) {}

  private record Panel(String target, int horizon) {}

  Figure groups() {
    Figure figure = Figure.of("Relative MSFE by group", "Horizon");
    for (Rows horizon : Rows.of(AcrossTargets.GROUPS, folder).by("horizon")) {
      List<String> names =
          horizon.by("group").stream()
              .map(rows -> FredSeries.groupName(rows.all().get(0).integer("group")))
              .toList();
      figure.add(
          Chart.of(
              Chart.Axis.DOWN,
              names,
              "",
              "MSFE relative to the AR",
              horizon.by("model").stream()
                  .map(
                      model ->
                          new Chart.Trace(
                              Chart.Mark.BOX,
                              model.text("model"),
                              model.text("model"),
                              PERCENTILES.stream().map(model::numbers).toList()))
                  .toList(),
              new Chart.Rule("", 1)),
          horizon.text("horizon"));
    }
    return figure;
  }

  Figure fluctuation() {
    Figure figure = Figure.of("Fluctuation test", "Series", "Horizon", "Pair");
    for (Rows rows :
        Rows.of(StudyTables.FLUCTUATION, folder).by("target", "horizon", "model", "against")) {
      Span span = rows.span("centre");
      String pair = rows.text("model") + " against " + rows.text("against");
      figure.add(
          Chart.overTime(
              span,
              "Origin at the window's centre",
              "Test statistic",
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.LINE,
                      pair,
                      rows.text("model"),
                      rows.along(span, "centre", "statistic"))),
              new Chart.Rule("5%", rows.number("critical_5")),
              new Chart.Rule("10%", rows.number("critical_10")),
              new Chart.Rule("", 0),
              new Chart.Rule("10%", -rows.number("critical_10")),
              new Chart.Rule("5%", -rows.number("critical_5"))),
          FredSeries.title(rows.text("target")),
          rows.text("horizon"),
          pair);
    }
    return figure;
  }

  Figure choices() {
    Figure figure = Figure.of("Choices over time", "Show", "Horizon");
    for (Rows horizon : Rows.of(AcrossTargets.CHOICES, folder).by("horizon")) {
      Rows fmmde = horizon.where(row -> row.text("model").startsWith("fmmde"));
      addChoices(figure, "Factors: the test and the ratio", fmmde, "factors");
      addChoices(figure, "Factors: every model", horizon, "factors");
      addChoices(figure, "Chosen k0", fmmde, "k0");
    }
    return figure;
  }

  private static void addChoices(Figure figure, String name, Rows rows, String quantity) {
    if (rows.all().isEmpty()) {
      return;
    }
    Span span = rows.span("origin");
    figure.add(
        Chart.overTime(
            span,
            "Origin",
            quantity.equals("k0") ? "Lags, k0" : "Number of factors",
            rows.by("model").stream()
                .flatMap(
                    model ->
                        Stream.of(
                            Chart.Trace.of(
                                Chart.Mark.LINE,
                                model.text("model"),
                                model.text("model"),
                                model.along(span, "origin", quantity + "_p50")),
                            Chart.Trace.of(
                                Chart.Mark.BAND,
                                model.text("model"),
                                model.text("model"),
                                model.along(span, "origin", quantity + "_p25"),
                                model.along(span, "origin", quantity + "_p75"))))
                .toList(),
            new Chart.Rule("", 0)),
        name,
        rows.text("horizon"));
  }

  /**
   * forecasts.csv may have millions of rows, so it is turned into arrays one target and horizon at
   * a time.
   */
  Figure explorer() {
    Map<String, Tcode> tcodes = new HashMap<>();
    WindowTables.SERIES.scan(
        folder, row -> tcodes.put(row.text("series"), Tcode.of(row.integer("tcode"))));
    Map<Panel, Chart> charts = new LinkedHashMap<>();
    Map<Panel, Map<String, List<Point>>> open = new HashMap<>();
    Runnable close =
        () -> {
          open.forEach(
              (panel, paths) ->
                  charts.put(
                      panel,
                      forecasts(
                          paths,
                          Chart.targetUnit(tcodes.getOrDefault(panel.target(), Tcode.LEVEL)))));
          open.clear();
        };
    Map<String, Period> periods = new HashMap<>();
    StudyTables.FORECASTS.scan(
        folder,
        row -> {
          Panel panel = new Panel(row.text("target"), row.integer("horizon"));
          if (!open.containsKey(panel)) {
            close.run();
          }
          open.computeIfAbsent(panel, unused -> new LinkedHashMap<>())
              .computeIfAbsent(row.text("model"), unused -> new ArrayList<>())
              .add(
                  new Point(
                      periods
                          .computeIfAbsent(row.text("origin"), Period::parse)
                          .plus(panel.horizon()),
                      row.number("forecast"),
                      row.number("actual")));
        });
    close.run();
    Figure figure =
        new Figure(
            "Forecasts against outcomes",
            List.of("Series", "Horizon"),
            new LinkedHashMap<>(),
            true);
    charts.entrySet().stream()
        .sorted(Comparator.comparing(entry -> !headline.contains(entry.getKey().target())))
        .forEach(
            entry ->
                figure.add(
                    entry.getValue(),
                    FredSeries.title(entry.getKey().target()),
                    entry.getKey().horizon()));
    return figure;
  }

  private static Chart forecasts(Map<String, List<Point>> paths, String unit) {
    List<Point> any = paths.values().stream().flatMap(List::stream).toList();
    Span span = Chart.span(any, Point::period);
    return Chart.overTime(
        span,
        "Period forecast",
        unit,
        Stream.concat(
                Stream.of(
                    Chart.Trace.of(
                        Chart.Mark.LINE,
                        "outcome",
                        "outcome",
                        Chart.along(span, any, Point::period, Point::actual))),
                paths.entrySet().stream()
                    .map(
                        path ->
                            Chart.Trace.of(
                                Chart.Mark.LINE,
                                path.getKey(),
                                path.getKey(),
                                Chart.along(
                                    span, path.getValue(), Point::period, Point::forecast))))
            .toList());
  }
}
