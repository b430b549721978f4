package org.fmmde.model.track;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.CandidateForecasts;

/**
 * The candidates' forecasts that one entry computed.
 *
 * @param key its vintage's key in this job, or {@link #COMMITTED} where it was in the record before
 */
public record Recorded(
    EntryId id, int key, Provenance provenance, Map<Coded, List<CandidateForecasts>> forecasts)
    implements Serializable {
  public static final int COMMITTED = -1;

  /** A target under one code. Forecasts under another code are of another quantity. */
  public record Coded(String target, Tcode tcode) implements Serializable {
    public static Coded of(Series series) {
      return new Coded(series.name(), series.tcode());
    }
  }
}
