package org.fmmde.api;

/** The models that forecast a whole panel from its levels. */
public enum ForecastModel {
  /** A series' anchor and own dynamics, and what followed the periods most like the last. */
  ANALOGUE,
  /**
   * A weighted mean of {@link #ANALOGUE}, {@link #BVAR} and FMMDE on the last ten years.
   * Recommended.
   */
  BLEND,
  /** A Bayesian vector autoregression of all the series. */
  BVAR
}
