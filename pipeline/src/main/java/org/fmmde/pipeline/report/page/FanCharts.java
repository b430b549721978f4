package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;

/**
 * Draws forecasts with their uncertainty.
 *
 * @param observed each target's history
 * @param paths by target; a folder may have none
 */
record FanCharts(
    OutlookFiles outlook, Map<String, List<ObservedRow>> observed, Map<String, SeriesPath> paths) {
  private static final int YEARS_SHOWN = 3;

  /** A folder of fmmde 0.1.0 counts every target as a headline series, and a grid cannot. */
  static final int GRID_SIZE = 12;

  static FanCharts read(OutlookFiles outlook) {
    return new FanCharts(
        outlook,
        OutlookFiles.group(outlook.all(ObservedRow.TABLE), ObservedRow::target),
        SeriesPath.of(outlook, outlook.current(PathRow.TABLE)));
  }

  /** The headline series, side by side. */
  Figure grid() {
    Figure figure = Figure.of(Figure.Style.GRID, "The headline series");
    outlook.headline().stream().limit(GRID_SIZE).forEach(target -> add(figure, target));
    return figure;
  }

  /** Every series, behind a search box. */
  Figure search() {
    Figure figure = Figure.of(Figure.Style.SEARCH, "Fan chart", "Find a series");
    Stream.of(outlook.headline(), outlook.byTarget().keySet(), paths.keySet())
        .flatMap(Collection::stream)
        .distinct()
        .forEach(target -> add(figure, target));
    return figure;
  }

  private void add(Figure figure, String target) {
    SeriesPath path = paths.get(target);
    List<OutlookRow> rows = outlook.byTarget().getOrDefault(target, List.of());
    if (path != null || !rows.isEmpty()) {
      figure.add(
          (path == null ? byHorizon(rows) : fan(path, "forecast", Optional.empty()))
              .noting(outlook.note(target)),
          FredSeries.title(target));
    }
  }

  /** A scenario's fan, with the baseline's mean across it. */
  Chart beside(SeriesPath scenario, SeriesPath baseline) {
    return fan(scenario, "scenario", Optional.of(baseline));
  }

  private Chart fan(SeriesPath path, String name, Optional<SeriesPath> baseline) {
    Span ahead = Chart.span(path.quoted(), PathRow::period);
    Period last = ahead.first().plus(-1);
    Span span = new Span(last.plus(-YEARS_SHOWN * last.frequency().perYear()), ahead.last());
    double[] past = history(path, span);
    int join = last.since(span.first());
    // Every line and band opens from the last published value.
    BiFunction<SeriesPath, ToDoubleFunction<PathRow>, double[]> line =
        (of, value) -> {
          double[] values = Chart.along(span, of.quoted(), PathRow::period, value);
          values[join] = past[join];
          return values;
        };
    String colour = baseline.isPresent() ? "scenario" : outlook.lead().name();
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(Chart.Trace.of(Chart.Mark.LINE, "observed", "outcome", past));
    traces.add(Chart.Trace.of(Chart.Mark.LINE, name, colour, line.apply(path, PathRow::mean)));
    baseline.ifPresent(
        other ->
            traces.add(
                Chart.Trace.of(
                    Chart.Mark.DASHED,
                    "baseline",
                    outlook.lead().name(),
                    line.apply(other, PathRow::mean))));
    traces.add(
        Chart.Trace.of(
            Chart.Mark.BAND,
            "60% and 90% intervals",
            colour,
            line.apply(path, PathRow::q20),
            line.apply(path, PathRow::q80)));
    traces.add(
        Chart.Trace.of(
            Chart.Mark.BAND,
            "60% and 90% intervals",
            colour,
            line.apply(path, PathRow::q05),
            line.apply(path, PathRow::q95)));
    return Chart.overTime(span, "", label(path.unit()), traces);
  }

  private double[] history(SeriesPath path, Span span) {
    List<ObservedRow> rows = observed.getOrDefault(path.target(), List.of());
    double[] values = Chart.along(span, rows, ObservedRow::period, ObservedRow::level);
    if (path.grows()) {
      int year = span.first().frequency().perYear();
      double[] before = Chart.along(span, rows, row -> row.period().plus(year), ObservedRow::level);
      Arrays.setAll(values, t -> 100 * (values[t] / before[t] - 1));
    }
    return values;
  }

  /**
   * Without a path there are only means over each horizon. They do not continue the history of
   * single periods, so each stands alone as a box.
   */
  private Chart byHorizon(List<OutlookRow> rows) {
    OutlookRow any = rows.get(0);
    List<double[]> boxes =
        Stream.<ToDoubleFunction<OutlookRow>>of(
                OutlookRow::valueLower90,
                OutlookRow::valueLower68,
                OutlookRow::value,
                OutlookRow::valueUpper68,
                OutlookRow::valueUpper90)
            .map(part -> rows.stream().mapToDouble(part).toArray())
            .toList();
    String model = outlook.lead().name();
    return Chart.of(
        Chart.Axis.ACROSS,
        rows.stream().map(row -> row.period().toString()).toList(),
        "",
        any.isRate() ? "Growth from " + any.origin() + ", % a year" : label(any.unit()),
        List.of(
            new Chart.Trace(Chart.Mark.BOX, "68% (box) and 90% intervals", model, boxes),
            // A forecast with too few past errors has no box, and must still be seen.
            Chart.Trace.of(Chart.Mark.DOT, "forecast", model, boxes.get(2))));
  }

  private static String label(String unit) {
    return unit.equals("%") ? "Percent" : StringUtils.capitalize(unit);
  }
}
