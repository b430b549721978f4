package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.tables.ChoiceRow;
import org.fmmde.pipeline.tables.FluctuationRow;
import org.fmmde.pipeline.tables.ForecastRow;
import org.fmmde.pipeline.tables.GroupRow;
import org.fmmde.pipeline.tables.SeriesRow;

/** The charts of a study's report. */
record StudyFigures(Path folder, List<String> headline, Labels labels) {
  static final List<ToDoubleFunction<GroupRow>> PERCENTILES =
      List.of(GroupRow::p5, GroupRow::p25, GroupRow::p50, GroupRow::p75, GroupRow::p95);

  private static final Quantity FACTORS =
      new Quantity(
          "Number of factors", ChoiceRow::factorsP25, ChoiceRow::factorsP50, ChoiceRow::factorsP75);
  private static final Quantity K0 =
      new Quantity("Lags, k0", ChoiceRow::k0P25, ChoiceRow::k0P50, ChoiceRow::k0P75);

  /** Something that a model chooses, and its quartiles over the targets. */
  private record Quantity(
      String label,
      ToDoubleFunction<ChoiceRow> lower,
      ToDoubleFunction<ChoiceRow> median,
      ToDoubleFunction<ChoiceRow> upper) {}

  private record Point(Period period, double forecast, double actual) {}

  /** What one chart of the explorer shows. */
  private record Subject(String target, int horizon) {}

  Figure groups() {
    Figure figure = Figure.of("Relative MSFE by group", "Horizon");
    for (RowList<GroupRow> horizon : RowList.of(GroupRow.TABLE, folder).by(GroupRow::horizon)) {
      figure.add(
          Chart.of(
              Chart.Axis.DOWN,
              horizon.distinct(GroupRow::group).stream()
                  .map(group -> FredSeries.groupName(group.orElse(Series.NO_GROUP)))
                  .toList(),
              "",
              "Mean squared error, relative to the autoregression",
              horizon.by(GroupRow::model).stream().map(StudyFigures::boxes).toList(),
              new Chart.Rule("", 1)),
          horizon.first().horizon());
    }
    return figure;
  }

  private static Chart.Trace boxes(RowList<GroupRow> rows) {
    ModelId model = rows.first().model();
    return Chart.Trace.boxes(
        ModelNames.of(model),
        model.name(),
        PERCENTILES.stream().map(rows::numbers).toList(),
        List.of(
            "5th percentile", "25th percentile", "median", "75th percentile", "95th percentile"));
  }

  Figure fluctuation() {
    Figure figure = Figure.of("Fluctuation test", "Series", "Horizon", "Pair");
    for (RowList<FluctuationRow> rows :
        RowList.of(FluctuationRow.TABLE, folder)
            .by(row -> List.<Object>of(row.target(), row.horizon(), row.model(), row.against()))) {
      FluctuationRow first = rows.first();
      Span span = Chart.span(rows.all(), FluctuationRow::centre);
      String pair =
          ModelNames.of(first.model()) + " against " + ModelNames.mention(first.against());
      figure.add(
          Chart.overTime(
              span,
              "Origin at the window's centre",
              "Test statistic",
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.LINE,
                      pair,
                      first.model().name(),
                      Chart.along(
                          span, rows.all(), FluctuationRow::centre, FluctuationRow::statistic))),
              new Chart.Rule("5%", first.critical5()),
              new Chart.Rule("10%", first.critical10()),
              new Chart.Rule("", 0),
              new Chart.Rule("10%", -first.critical10()),
              new Chart.Rule("5%", -first.critical5())),
          labels.title(first.target()),
          first.horizon(),
          pair);
    }
    return figure;
  }

  Figure choices() {
    Figure figure = Figure.of("Choices over time", "Show", "Horizon");
    for (RowList<ChoiceRow> horizon : RowList.of(ChoiceRow.TABLE, folder).by(ChoiceRow::horizon)) {
      RowList<ChoiceRow> fmmde = horizon.where(row -> row.model().name().startsWith("fmmde"));
      addChoices(figure, "Factors: the test and the ratio", fmmde, FACTORS);
      addChoices(figure, "Factors: every model", horizon, FACTORS);
      addChoices(figure, "Chosen k0", fmmde, K0);
    }
    return figure;
  }

  private static void addChoices(
      Figure figure, String name, RowList<ChoiceRow> rows, Quantity quantity) {
    if (rows.isEmpty()) {
      return;
    }
    Span span = Chart.span(rows.all(), ChoiceRow::origin);
    List<Chart.Trace> traces = new ArrayList<>();
    for (RowList<ChoiceRow> own : rows.by(ChoiceRow::model)) {
      ModelId model = own.first().model();
      Function<ToDoubleFunction<ChoiceRow>, double[]> along =
          field -> Chart.along(span, own.all(), ChoiceRow::origin, field);
      traces.add(Chart.Trace.of(Chart.Mark.LINE, model, along.apply(quantity.median())));
      traces.add(
          Chart.Trace.of(
              Chart.Mark.BAND,
              model,
              along.apply(quantity.lower()),
              along.apply(quantity.upper())));
    }
    figure.add(
        Chart.overTime(span, "Origin", quantity.label(), traces, new Chart.Rule("", 0)),
        name,
        rows.first().horizon());
  }

  /**
   * forecasts.csv may have millions of rows, so it is turned into arrays one target and horizon at
   * a time. The page starts with the last model's line, which is the study's best.
   */
  Figure explorer(Optional<ModelId> best) {
    Map<String, Tcode> tcodes = new HashMap<>();
    SeriesRow.TABLE.scan(folder, row -> tcodes.put(row.series(), row.tcode()));
    Map<Subject, Chart> charts = new LinkedHashMap<>();
    Map<Subject, Map<ModelId, List<Point>>> open = new HashMap<>();
    Runnable close =
        () -> {
          open.forEach(
              (subject, paths) ->
                  charts.put(
                      subject,
                      forecasts(
                          paths,
                          best,
                          Chart.targetUnit(tcodes.getOrDefault(subject.target(), Tcode.LEVEL)))));
          open.clear();
        };
    ForecastRow.TABLE.scan(
        folder,
        row -> {
          Subject subject = new Subject(row.target(), row.horizon());
          if (!open.containsKey(subject)) {
            close.run();
          }
          open.computeIfAbsent(subject, unused -> new LinkedHashMap<>())
              .computeIfAbsent(row.model(), unused -> new ArrayList<>())
              .add(new Point(row.origin().plus(row.horizon()), row.forecast(), row.actual()));
        });
    close.run();
    Figure figure =
        new Figure(
            "Forecasts against outcomes",
            List.of("Series", "Horizon"),
            new LinkedHashMap<>(),
            Figure.Style.WITH_LOSSES);
    charts.entrySet().stream()
        .sorted(Comparator.comparing(entry -> !headline.contains(entry.getKey().target())))
        .forEach(
            entry ->
                figure.add(
                    entry.getValue(),
                    labels.title(entry.getKey().target()),
                    entry.getKey().horizon()));
    return figure;
  }

  private static Chart forecasts(
      Map<ModelId, List<Point>> paths, Optional<ModelId> best, String unit) {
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
                    .sorted(Comparator.comparing(path -> best.equals(Optional.of(path.getKey()))))
                    .map(
                        path ->
                            Chart.Trace.of(
                                Chart.Mark.LINE,
                                path.getKey(),
                                Chart.along(
                                    span, path.getValue(), Point::period, Point::forecast))))
            .toList());
  }
}
