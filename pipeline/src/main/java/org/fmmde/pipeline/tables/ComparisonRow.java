package org.fmmde.pipeline.tables;

import org.fmmde.model.forecast.ModelId;

/**
 * A row of comparison.csv: one of our models against one outside source, over the cases that both
 * forecast. Every ratio is over the source's RMSE, so below 1 is in our favour.
 *
 * @param encompassesPValue small where the source adds something to our forecast
 * @param encompassedPValue small where ours adds something to the source's
 * @param meanRelativeRmse that of the mean of the two forecasts
 * @param quantileLoss over the quantiles that both sides give
 */
public record ComparisonRow(
    String source,
    String target,
    int horizon,
    ModelId model,
    int n,
    double rmse,
    double sourceRmse,
    double relativeRmse,
    double dmStatistic,
    double dmPValue,
    double encompassesPValue,
    double encompassedPValue,
    double meanRelativeRmse,
    double quantileLoss,
    double sourceQuantileLoss,
    @Header("n_without_2020") int calmN,
    @Header("relative_rmse_without_2020") double calmRelativeRmse,
    @Header("mean_relative_rmse_without_2020") double calmMeanRelativeRmse) {
  public static final Table<ComparisonRow> TABLE = Table.of("comparison.csv", ComparisonRow.class);
}
