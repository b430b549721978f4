package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of groups.csv: percentiles of a model's relative MSFE over the series of one group.
 *
 * @param series the number of series that have a relative MSFE
 */
public record GroupRow(
    Optional<Integer> group,
    int horizon,
    ModelId model,
    int series,
    double p5,
    double p25,
    double p50,
    double p75,
    double p95) {
  public static final Table<GroupRow> TABLE = Table.of("groups.csv", GroupRow.class);
}
