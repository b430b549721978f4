package org.fmmde.pipeline.tables;

import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.track.RealTimeScore;

/** A row of real-time-accuracy.csv: how one model's recorded forecasts of one target turned out. */
public record RealTimeAccuracyRow(
    String target,
    int horizon,
    ModelId model,
    RealTimeScore.Outcome outcome,
    RealTimeScore.Years sample,
    int n,
    double msfe,
    double relativeMsfe,
    double coverage68,
    double coverage90,
    String note) {
  public static final Table<RealTimeAccuracyRow> TABLE =
      Table.of("real-time-accuracy.csv", RealTimeAccuracyRow.class);

  /** The same for the updates between vintages. */
  public static final Table<RealTimeAccuracyRow> OF_UPDATES = TABLE.named("update-accuracy.csv");

  public static RealTimeAccuracyRow of(String target, RealTimeScore score, String note) {
    return new RealTimeAccuracyRow(
        target,
        score.horizon(),
        score.model(),
        score.outcome(),
        score.years(),
        score.n(),
        score.msfe(),
        score.relativeMsfe(),
        score.coverage68(),
        score.coverage90(),
        note);
  }
}
