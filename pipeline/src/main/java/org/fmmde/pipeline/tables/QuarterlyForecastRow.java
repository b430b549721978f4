package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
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
}
