package org.fmmde.model.data;

import java.util.Locale;

/** How often a panel is observed. Windows, lags and horizons count periods of this length. */
public enum Frequency {
  MONTHLY(12, "month"),
  QUARTERLY(4, "quarter"),
  /** Only the rows of a file of {@link DatedSeries}, and never a panel's. */
  DAILY(365, "day"),
  /** Only the periods of a measure by calendar years, and never a panel's. */
  ANNUAL(1, "year");

  private final int perYear;
  private final String unit;

  Frequency(int perYear, String unit) {
    this.perYear = perYear;
    this.unit = unit;
  }

  public int perYear() {
    return perYear;
  }

  /** The name of one period, such as "month". */
  public String unit() {
    return unit;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
