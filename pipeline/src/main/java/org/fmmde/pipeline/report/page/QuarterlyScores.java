package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;
import org.fmmde.pipeline.tables.RowList;

/**
 * A study's accuracy on quarterly series, by how many months of the first unknown quarter were
 * known.
 */
public final class QuarterlyScores {
  private QuarterlyScores() {}

  /** It has no rows where the study has no quarterly target. */
  public static Sheet<?> of(Path folder) {
    RowList<QuarterlyForecastRow> rows =
        QuarterlyForecastRow.TABLE
            .find(folder)
            .where(row -> Double.isFinite(row.forecast() + row.benchmark() + row.actual()));
    rows.sort(
        Comparator.comparing(QuarterlyForecastRow::target)
            .thenComparingInt(QuarterlyForecastRow::monthsKnown)
            .thenComparingInt(QuarterlyForecastRow::horizon));
    return Sheet.of(
            "Quarterly series: MSFE over that of a quarterly autoregression",
            rows.by(row -> List.of(row.target(), row.model(), row.monthsKnown(), row.horizon())))
        .label("Series", cell -> cell.first().target())
        .label("Model", cell -> ModelNames.of(cell.first().model()))
        .column("Months known", cell -> cell.first().monthsKnown())
        .column("Quarters ahead", cell -> cell.first().horizon())
        .column("Forecasts", List::size)
        .figure("RMSE", cell -> QuarterlyForecastRow.accuracy(cell).rmse())
        .fixed("Relative MSFE", 3, QuarterlyForecastRow::relativeMsfe);
  }
}
