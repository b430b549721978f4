package org.fmmde.pipeline.report.page;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.RowList;

/** The yields that have a maturity, as they stand and as they are forecast. */
record YieldCurve(FanCharts fans, Optional<LastOutlook> last) {
  private static final int FEWEST_POINTS = 3;

  Report.Section section() {
    Period now = fans.outlook().now();
    RowList<SeriesPath> yields =
        RowList.of(fans.paths().values())
            .where(
                path ->
                    !Double.isNaN(path.label().maturity()) && path.frequency() == now.frequency())
            .map(path -> path.in(Measure.LEVEL));
    yields.sort(Comparator.comparingDouble(path -> path.label().maturity()));
    Figure figure = Figure.of("Yields by maturity", "For");
    if (yields.size() >= FEWEST_POINTS) {
      int year = now.frequency().perYear();
      IntStream.of(year, year / 4, year / 2, 2 * year)
          .mapToObj(now::plus)
          .forEach(period -> figure.add(chart(yields, period), period));
    }
    return Report.Section.of(
        "The yield curve",
        "Each point is a forecast of one series, in the terms in which that series is published: "
            + Text.list(yields.map(SeriesPath::target))
            + ".",
        figure);
  }

  private Chart chart(RowList<SeriesPath> yields, Period period) {
    Period latest = Collections.min(yields.map(path -> fans.mean(path).last()));
    double[] observed = yields.numbers(path -> fans.mean(path).at(Measure.LEVEL, latest));
    Function<ToDoubleFunction<PathRow>, double[]> ahead =
        value ->
            yields.numbers(path -> path.at(period).map(value::applyAsDouble).orElse(Double.NaN));
    String colour = fans.outlook().lead().name();
    List<String> maturities = yields.map(path -> maturity(path.label().maturity()));
    Chart chart =
        Chart.of(Chart.Axis.ACROSS, maturities, "Maturity", "Percent")
            .draw(Chart.Mark.LINE, "observed in " + latest, "outcome", observed)
            .draw(Chart.Mark.LINE, "forecast", colour, ahead.apply(PathRow::mean));
    if (last.isPresent()) {
      RowList<Optional<MeanPath>> paths = yields.map(last.get()::of);
      double[] then =
          paths.numbers(
              path -> path.map(mean -> mean.at(Measure.LEVEL, period)).orElse(Double.NaN));
      chart.draw(Chart.Mark.DASHED, "last outlook", "ar", then);
    }
    return FanCharts.withBands(chart, yields.first(), colour, ahead);
  }

  private static String maturity(double years) {
    long months = Math.round(12 * years);
    return months == 0
        ? "overnight"
        : months % 12 == 0 ? Text.count(months / 12, "year") : Text.count(months, "month");
  }
}
