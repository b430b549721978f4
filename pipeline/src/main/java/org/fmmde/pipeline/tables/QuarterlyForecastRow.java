package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.evaluation.PairwiseAccuracy;
import org.fmmde.model.forecast.ModelId;

/** A row of quarterly-forecasts.csv: a study's forecast of a quarterly series from one month. */
public record QuarterlyForecastRow(
    String target,
    int horizon,
    ModelId model,
    Period origin,
    Period period,
    double forecast,
    double benchmark,
    double actual) {
  public static final Table<QuarterlyForecastRow> TABLE =
      Table.of("quarterly-forecasts.csv", QuarterlyForecastRow.class);

  /** How many months of the first unknown quarter were known. */
  public int monthsKnown() {
    return origin.since(period.plus(-horizon).as(Frequency.MONTHLY));
  }

  /** The accuracy of some forecasts, with the benchmark as their rival. */
  public static PairwiseAccuracy accuracy(RowList<QuarterlyForecastRow> rows) {
    return PairwiseAccuracy.of(
        rows.numbers(row -> row.actual - row.forecast),
        rows.numbers(row -> row.actual - row.benchmark),
        1);
  }

  /** Their mean squared error over the benchmark's. */
  public static double relativeMsfe(RowList<QuarterlyForecastRow> rows) {
    PairwiseAccuracy accuracy = accuracy(rows);
    return Math.pow(accuracy.rmse() / accuracy.rivalRmse(), 2);
  }
}
