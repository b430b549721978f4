package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.tables.PathRow;

/** The yields that have a maturity, as they stand and as they are forecast. */
record YieldCurve(FanCharts fans, Optional<LastOutlook> last) {
  private static final int FEWEST_POINTS = 3;

  Report.Section section() {
    List<SeriesPath> yields =
        fans.paths().values().stream()
            .filter(
                path ->
                    !Double.isNaN(path.label().maturity())
                        && path.frequency() == fans.outlook().now().frequency())
            .sorted(Comparator.comparingDouble(path -> path.label().maturity()))
            .map(path -> path.in(Measure.LEVEL))
            .toList();
    Figure figure = Figure.of("Yields by maturity", "For");
    if (yields.size() >= FEWEST_POINTS) {
      Period now = fans.outlook().now();
      int year = now.frequency().perYear();
      IntStream.of(year, year / 4, year / 2, 2 * year)
          .mapToObj(now::plus)
          .forEach(period -> figure.add(chart(yields, period), period));
    }
    return Report.Section.of(
        "The yield curve",
        "Each point is a forecast of one series, in the terms in which that series is published: "
            + Text.list(yields.stream().map(SeriesPath::target).toList())
            + ".",
        figure);
  }

  private Chart chart(List<SeriesPath> yields, Period period) {
    Period latest =
        yields.stream().map(path -> fans.mean(path).last()).reduce(Period::earlier).orElseThrow();
    Function<ToDoubleFunction<SeriesPath>, double[]> curve =
        value -> yields.stream().mapToDouble(value).toArray();
    Function<ToDoubleFunction<PathRow>, double[]> ahead =
        value -> curve.apply(path -> path.at(period).map(value::applyAsDouble).orElse(Double.NaN));
    String colour = fans.outlook().lead().name();
    List<Chart.Trace> traces = new ArrayList<>();
    traces.add(
        Chart.Trace.of(
            Chart.Mark.LINE,
            "observed in " + latest,
            "outcome",
            curve.apply(path -> fans.mean(path).at(Measure.LEVEL, latest))));
    traces.add(Chart.Trace.of(Chart.Mark.LINE, "forecast", colour, ahead.apply(PathRow::mean)));
    last.ifPresent(
        then ->
            traces.add(
                Chart.Trace.of(
                    Chart.Mark.DASHED,
                    "last outlook",
                    "ar",
                    curve.apply(
                        path ->
                            then.of(path)
                                .map(mean -> mean.at(Measure.LEVEL, period))
                                .orElse(Double.NaN)))));
    traces.addAll(FanCharts.bands(yields.get(0), colour, ahead));
    return Chart.of(
        Chart.Axis.ACROSS,
        yields.stream().map(path -> maturity(path.label().maturity())).toList(),
        "Maturity",
        "Percent",
        traces);
  }

  private static String maturity(double years) {
    long months = Math.round(12 * years);
    return months == 0
        ? "overnight"
        : months % 12 == 0 ? Text.count(months / 12, "year") : Text.count(months, "month");
  }
}
