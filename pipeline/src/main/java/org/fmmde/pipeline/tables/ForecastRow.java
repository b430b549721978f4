package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of forecasts.csv: one model's forecast from one origin. The k0, the factors and the lags
 * are empty unless the forecast is one regression's.
 *
 * @param actual NaN where the outcome is not known
 */
public record ForecastRow(
    String target,
    int horizon,
    ModelId model,
    Period origin,
    Optional<Integer> k0,
    Optional<Integer> factors,
    Optional<Integer> lags,
    double forecast,
    double actual) {
  public static final Table<ForecastRow> TABLE = Table.of("forecasts.csv", ForecastRow.class);
}
