package org.fmmde.pipeline.report.page;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;

/** The headline series' forecasts in detail: with intervals, by period, and by every model. */
record ForecastTables(OutlookFiles outlook, FanCharts fans, List<SeriesPath> headline) {

  Report.Section section() {
    String by = "By " + ModelNames.mention(outlook.lead()) + ". ";
    if (headline.isEmpty()) {
      return Report.Section.of(
          "Forecasts",
          by
              + "This folder has no paths, so the charts show each horizon apart. A growth rate is the mean from the last observation to the period shown.",
          byHorizon(),
          otherModels());
    }
    return Report.Section.of(
        "Forecasts",
        by
            + "Each series is in the measure of its chart, unless its unit says otherwise. Any other measure, and any other series, is under All series.",
        intervals("Next period, year's end and a year ahead", this::landmarks),
        byPeriod().as(Sheet.Style.FOLDED),
        quarters().as(Sheet.Style.FOLDED),
        otherModels());
  }

  /** The first period, the end of the current year, and a year ahead. */
  private Stream<PathRow> landmarks(SeriesPath path) {
    PathRow first = path.quoted().get(0);
    Period end = outlook.now().plus(1).as(Frequency.ANNUAL).as(first.period().frequency());
    return Stream.concat(Stream.of(first, path.yearAfter(outlook.now())), path.at(end).stream())
        .distinct()
        .sorted(Comparator.comparing(PathRow::period));
  }

  private Sheet intervals(String caption, Function<SeriesPath, Stream<PathRow>> shown) {
    return Sheet.of(
        caption,
        List.of("Series", "Unit", "For", "Forecast", "68% interval", "90% interval"),
        3,
        headline.stream()
            .flatMap(
                path ->
                    shown
                        .apply(path)
                        .map(
                            row ->
                                List.of(
                                    path.title(),
                                    path.unit(),
                                    row.period().toString(),
                                    Text.figure(row.mean()),
                                    Text.range(row.lower68(), row.upper68()),
                                    Text.range(row.q05(), row.q95())))));
  }

  /** A row for each of the panel's periods, and a column for each series that goes by them. */
  private Sheet byPeriod() {
    Frequency frequency = outlook.now().frequency();
    List<SeriesPath> shown =
        headline.stream()
            .filter(path -> path.quoted().get(0).period().frequency() == frequency)
            .limit(FanCharts.GRID_SIZE)
            .toList();
    return Sheet.of(
        "Each " + frequency.unit() + "'s forecast",
        Sheet.row(List.of("For"), shown.stream().map(path -> path.title() + ", " + path.unit())),
        1,
        periods(shown).stream()
            .map(
                period ->
                    Sheet.row(
                        List.of(period),
                        shown.stream()
                            .map(
                                path ->
                                    path.at(period)
                                        .map(row -> Text.figure(row.mean()))
                                        .orElse("-")))));
  }

  private Sheet quarters() {
    List<SeriesPath> shown = headline.stream().map(SeriesPath::byQuarter).toList();
    List<Period> quarters = periods(shown);
    return Sheet.of(
        "Each quarter's 90% interval",
        Sheet.row(List.of("Series", "Unit"), quarters.stream()),
        2,
        shown.stream()
            .map(
                path ->
                    Sheet.row(
                        List.of(path.title(), path.unit()),
                        quarters.stream()
                            .map(
                                quarter ->
                                    path.at(quarter)
                                        .map(row -> Text.range(row.q05(), row.q95()))
                                        .orElse("-")))));
  }

  private static List<Period> periods(List<SeriesPath> paths) {
    return paths.stream()
        .flatMap(path -> path.quoted().stream().map(PathRow::period))
        .distinct()
        .sorted()
        .toList();
  }

  private Sheet byHorizon() {
    return Sheet.of(
        "By horizon",
        List.of(
            "Series",
            "Unit",
            "For",
            "Forecast",
            "68% interval",
            "90% interval",
            "Implied level",
            "Note"),
        3,
        outlook.headline().stream()
            .flatMap(name -> outlook.byTarget().getOrDefault(name, List.of()).stream())
            .map(
                row ->
                    List.of(
                        outlook.labels().title(row.target()),
                        row.unit(),
                        row.period().toString(),
                        Text.figure(row.value()),
                        Text.range(row.valueLower68(), row.valueUpper68()),
                        Text.range(row.valueLower90(), row.valueUpper90()),
                        Text.figure(row.level()),
                        row.note())));
  }

  private Sheet otherModels() {
    List<String> names = outlook.headline();
    List<OutlookRow> rows =
        outlook.rows().stream()
            .filter(row -> names.contains(row.target()))
            .filter(
                row -> headline.isEmpty() || row.horizon() <= row.origin().frequency().perYear())
            .sorted(Comparator.comparingInt(row -> names.indexOf(row.target())))
            .toList();
    List<ModelId> models = outlook.rows().stream().map(OutlookRow::model).distinct().toList();
    return Sheet.of(
            "Every model's forecast",
            Sheet.row(List.of("Series", "Unit", "For"), models.stream().map(ModelNames::of)),
            3,
            OutlookFiles.group(rows, row -> List.of(row.target(), row.period())).values().stream()
                .map(cell -> everyModel(cell, models)))
        .as(Sheet.Style.FOLDED);
  }

  /**
   * Other models have only a level at each horizon, which within a year gives growth on a year
   * before, and no other measure.
   */
  private List<String> everyModel(List<OutlookRow> cell, List<ModelId> models) {
    OutlookRow any = cell.get(0);
    Optional<SeriesPath> path = Optional.ofNullable(fans.paths().get(any.target()));
    Period before = any.period().plus(-any.period().frequency().perYear());
    boolean grows = path.filter(one -> one.measure().isGrowth()).isPresent();
    ToDoubleFunction<OutlookRow> value =
        row ->
            path.map(
                    one ->
                        grows
                            ? 100 * (row.level() / fans.mean(one).at(Measure.LEVEL, before) - 1)
                            : row.level())
                .orElse(row.value());
    return Sheet.row(
        List.of(
            outlook.labels().title(any.target()),
            path.map(one -> one.in(grows ? Measure.YOY : Measure.LEVEL).unit()).orElse(any.unit()),
            any.period()),
        models.stream()
            .map(
                model ->
                    Text.figure(
                        cell.stream()
                            .filter(row -> row.model().equals(model))
                            .mapToDouble(value)
                            .findFirst()
                            .orElse(Double.NaN))));
  }
}
