package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Tcode;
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

  /**
   * The root mean squared error in the units that people read. The file scores a code's target, and
   * a mean change a period, times the horizon, is the level's error.
   */
  public double naturalError(Tcode tcode) {
    double scale =
        tcode.isGrowth() || tcode == Tcode.LEVEL ? 1 : tcode == Tcode.LOG ? 100 : horizon;
    return scale * Math.sqrt(msfe);
  }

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
