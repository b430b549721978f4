package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SeriesRow;

/** The charts of a study's report. */
record StudyFigures(Path folder, List<String> headline, Labels labels) {
  private static final List<ToDoubleFunction<GroupRow>> PERCENTILES =
      List.of(GroupRow::p5, GroupRow::p25, GroupRow::p50, GroupRow::p75, GroupRow::p95);
  private static final List<String> PARTS =
      List.of("5th percentile", "25th percentile", "median", "75th percentile", "95th percentile");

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

  /** What one chart of the explorer shows. */
  private record Subject(String target, int horizon) {}

  Figure groups() {
    Figure figure = Figure.of("Relative MSFE by group", "Horizon");
    for (RowList<GroupRow> horizon : GroupRow.TABLE.read(folder).by(GroupRow::horizon)) {
      List<String> groups =
          horizon
              .distinct(GroupRow::group)
              .map(group -> FredSeries.groupName(group.orElse(Series.NO_GROUP)));
      Chart chart =
          Chart.of(
              Chart.Axis.DOWN, groups, "", "Mean squared error, relative to the autoregression");
      for (RowList<GroupRow> rows : horizon.by(GroupRow::model)) {
        ModelId model = rows.first().model();
        chart.boxes(
            ModelNames.of(model),
            model.name(),
            PERCENTILES.stream().map(rows::numbers).toList(),
            PARTS);
      }
      figure.add(chart.rule("", 1), horizon.first().horizon());
    }
    return figure;
  }

  Figure fluctuation() {
    Figure figure = Figure.of("Fluctuation test", "Series", "Horizon", "Pair");
    for (RowList<FluctuationRow> rows :
        FluctuationRow.TABLE
            .read(folder)
            .by(row -> List.<Object>of(row.target(), row.horizon(), row.model(), row.against()))) {
      FluctuationRow first = rows.first();
      Span span = Chart.span(rows, FluctuationRow::centre);
      String pair =
          ModelNames.of(first.model()) + " against " + ModelNames.mention(first.against());
      double[] statistics =
          Chart.along(span, rows, FluctuationRow::centre, FluctuationRow::statistic);
      Chart chart =
          Chart.overTime(span, "Origin at the window's centre", "Test statistic")
              .draw(Chart.Mark.LINE, pair, first.model().name(), statistics)
              .rule("5%", first.critical5())
              .rule("10%", first.critical10())
              .rule("", 0)
              .rule("10%", -first.critical10())
              .rule("5%", -first.critical5());
      figure.add(chart, labels.title(first.target()), first.horizon(), pair);
    }
    return figure;
  }

  Figure choices() {
    Figure figure = Figure.of("Choices over time", "Show", "Horizon");
    for (RowList<ChoiceRow> horizon : ChoiceRow.TABLE.read(folder).by(ChoiceRow::horizon)) {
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
    Span span = Chart.span(rows, ChoiceRow::origin);
    Chart chart = Chart.overTime(span, "Origin", quantity.label()).rule("", 0);
    for (RowList<ChoiceRow> own : rows.by(ChoiceRow::model)) {
      ModelId model = own.first().model();
      Function<ToDoubleFunction<ChoiceRow>, double[]> along =
          field -> Chart.along(span, own, ChoiceRow::origin, field);
      chart.draw(Chart.Mark.LINE, model, along.apply(quantity.median()));
      chart.draw(
          Chart.Mark.BAND, model, along.apply(quantity.lower()), along.apply(quantity.upper()));
    }
    figure.add(chart, name, rows.first().horizon());
  }

  /**
   * forecasts.csv may have millions of rows, so it is turned into arrays one target and horizon at
   * a time. The page starts with the last model's line, which is the study's best.
   */
  Figure explorer(Optional<ModelId> best) {
    Map<String, Tcode> tcodes = new HashMap<>();
    SeriesRow.TABLE.scan(folder, row -> tcodes.put(row.series(), row.tcode()));
    Map<Subject, Chart> charts = new LinkedHashMap<>();
    RowList<ForecastRow> open = new RowList<>();
    Runnable close =
        () -> {
          if (!open.isEmpty()) {
            ForecastRow any = open.first();
            String unit = Chart.targetUnit(tcodes.getOrDefault(any.target(), Tcode.LEVEL));
            charts.put(new Subject(any.target(), any.horizon()), forecasts(open, best, unit));
            open.clear();
          }
        };
    ForecastRow.TABLE.scan(
        folder,
        row -> {
          ForecastRow any = open.isEmpty() ? row : open.first();
          if (row.horizon() != any.horizon() || !row.target().equals(any.target())) {
            close.run();
          }
          open.add(row);
        });
    close.run();
    Figure figure =
        Figure.of(Figure.Style.WITH_LOSSES, "Forecasts against outcomes", "Series", "Horizon");
    charts.keySet().stream()
        .sorted(Comparator.comparing(one -> !headline.contains(one.target)))
        .forEach(
            one ->
                figure.add(
                    Objects.requireNonNull(charts.get(one)),
                    labels.title(one.target),
                    one.horizon));
    return figure;
  }

  private static Chart forecasts(RowList<ForecastRow> rows, Optional<ModelId> best, String unit) {
    Span origins = Chart.span(rows, ForecastRow::origin);
    int horizon = rows.first().horizon();
    Span span = new Span(origins.first().plus(horizon), origins.last().plus(horizon));
    double[] outcomes = Chart.along(origins, rows, ForecastRow::origin, ForecastRow::actual);
    Chart chart =
        Chart.overTime(span, "Period forecast", unit)
            .draw(Chart.Mark.LINE, "outcome", "outcome", outcomes);
    List<RowList<ForecastRow>> paths = rows.by(ForecastRow::model);
    paths.sort(Comparator.comparing(path -> best.equals(Optional.of(path.first().model()))));
    for (RowList<ForecastRow> path : paths) {
      double[] line = Chart.along(origins, path, ForecastRow::origin, ForecastRow::forecast);
      chart.draw(Chart.Mark.LINE, path.first().model(), line);
    }
    return chart;
  }
}
