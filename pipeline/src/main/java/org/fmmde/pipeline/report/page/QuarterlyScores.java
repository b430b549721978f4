package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fmmde.model.data.Frequency;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;

/**
 * A study's accuracy on quarterly series, by how many months of the first unknown quarter were
 * known.
 */
public final class QuarterlyScores {
  private QuarterlyScores() {}

  /** It has no rows where the study has no quarterly target. */
  public static Sheet of(Path folder) {
    List<QuarterlyForecastRow> rows =
        QuarterlyForecastRow.TABLE.isIn(folder)
            ? QuarterlyForecastRow.TABLE.read(folder).stream()
                .filter(row -> Double.isFinite(row.forecast() + row.benchmark() + row.actual()))
                .sorted(
                    Comparator.comparing(QuarterlyForecastRow::target)
                        .thenComparingInt(QuarterlyScores::months)
                        .thenComparingInt(QuarterlyForecastRow::horizon))
                .toList()
            : List.of();
    return Sheet.of(
        "Quarterly series: MSFE over that of a quarterly autoregression",
        List.of(
            "Series",
            "Model",
            "Months known",
            "Quarters ahead",
            "Forecasts",
            "RMSE",
            "Relative MSFE"),
        2,
        OutlookFiles.group(
                rows,
                row ->
                    List.of(row.target(), ModelNames.of(row.model()), months(row), row.horizon()))
            .entrySet()
            .stream()
            .map(
                cell -> {
                  double own = loss(cell.getValue(), QuarterlyForecastRow::forecast);
                  return Sheet.row(
                      cell.getKey(),
                      Stream.of(
                          cell.getValue().size(),
                          Text.figure(Math.sqrt(own)),
                          Text.fixed(
                              own / loss(cell.getValue(), QuarterlyForecastRow::benchmark), 3)));
                }));
  }

  private static int months(QuarterlyForecastRow row) {
    return row.origin().since(row.period().plus(-row.horizon()).as(Frequency.MONTHLY));
  }

  private static double loss(
      List<QuarterlyForecastRow> rows, ToDoubleFunction<QuarterlyForecastRow> forecast) {
    return rows.stream()
        .mapToDouble(row -> Math.pow(row.actual() - forecast.applyAsDouble(row), 2))
        .average()
        .orElseThrow();
  }
}
