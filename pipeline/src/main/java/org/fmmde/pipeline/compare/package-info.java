/**
 * Scores other people's forecasts against ours. {@code TidyTable} and {@code CrossValidationTable}
 * read {@code OutsideForecast}s, which the {@code ForecastMatcher} pairs with our {@code
 * OwnForecasts} from a study or a track record. The {@code Survey} has its own definitions. {@code
 * Comparison} runs it all.
 */
package org.fmmde.pipeline.compare;
