package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.ReportedForecast;

/** A row of changes.csv: a forecast beside the one for the same horizon in the previous outlook. */
public record ChangeRow(
    String target,
    int horizon,
    ModelId model,
    String unit,
    Period previousVintage,
    Period previousPeriod,
    double previousValue,
    Period period,
    double value,
    double change) {
  public static final Table<ChangeRow> TABLE = Table.of("changes.csv", ChangeRow.class);

  public ReportedForecast.Subject subject() {
    return new ReportedForecast.Subject(target, horizon, model);
  }
}
