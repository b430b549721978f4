package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of matched.csv: one of our forecasts beside a source's and the outcome, as they are scored.
 *
 * @param known our vintage, or our origin in a study
 * @param touches2020 whether the forecast is from that year, of it, or across it
 */
public record MatchedRow(
    String source,
    String target,
    int horizon,
    ModelId model,
    Period known,
    Period period,
    double forecast,
    double sourceForecast,
    double actual,
    double quantileLoss,
    double sourceQuantileLoss,
    @Header("touches_2020") boolean touches2020) {
  public static final Table<MatchedRow> TABLE = Table.of("matched.csv", MatchedRow.class);

  /** What one row of comparison.csv is about. */
  public record Subject(String source, String target, int horizon, ModelId model) {}

  /** Our squared error less the source's. */
  public double lossDifference() {
    return Math.pow(actual - forecast, 2) - Math.pow(actual - sourceForecast, 2);
  }

  public Subject subject() {
    return new Subject(source, target, horizon, model);
  }
}
