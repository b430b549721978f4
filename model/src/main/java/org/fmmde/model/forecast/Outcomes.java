package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.BitSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;

/** What happened to one target. Outcomes are never cleaned, and a filled value is never one. */
public record Outcomes(Series series, Period first, double[] y, BitSet filled)
    implements Serializable {
  /** The outcomes of one series of a transformed panel. */
  public static Outcomes of(Panel transformed, int column) {
    return new Outcomes(
        transformed.series(column),
        transformed.span().first(),
        transformed.y(column),
        transformed.filled(column));
  }

  /** y^h at origin + h, or NaN where it is not known. */
  public double after(Period origin, int horizon) {
    int t = origin.frequency() == first.frequency() ? origin.since(first) : -1;
    return t < 0 || t + horizon >= y.length || filled.get(t + horizon)
        ? Double.NaN
        : series.tcode().target(y, t, horizon);
  }
}
