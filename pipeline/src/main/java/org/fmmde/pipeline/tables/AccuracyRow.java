package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of accuracy.csv: one model's errors, and the Diebold-Mariano test against the benchmark.
 *
 * @param n the number of forecasts that were scored
 */
public record AccuracyRow(
    String target,
    Optional<Integer> group,
    int horizon,
    ModelId model,
    int n,
    double msfe,
    double relativeMsfe,
    double dmStatistic,
    double dmPValue) {
  public static final Table<AccuracyRow> TABLE = Table.of("accuracy.csv", AccuracyRow.class);
}
