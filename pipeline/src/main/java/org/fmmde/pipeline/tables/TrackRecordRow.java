package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;

/** A row of track-record.csv: a recorded forecast beside its outcomes. Only an update has a day. */
public record TrackRecordRow(
    Period vintage,
    int issue,
    String target,
    int horizon,
    ModelId model,
    Period origin,
    double forecast,
    double lower90,
    double upper90,
    double firstRelease,
    Optional<Period> firstReleaseVintage,
    double latest,
    String day) {
  public static final Table<TrackRecordRow> TABLE =
      Table.of("track-record.csv", TrackRecordRow.class);
}
