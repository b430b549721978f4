package org.fmmde.api;

/** The models that forecast a whole panel from its levels. */
public enum ForecastModel {
  /** A series' anchor and own dynamics, and what followed the periods most like the last. */
  ANALOGUE,
  /** Three quarters {@link #ANALOGUE} and one quarter FMMDE on the last ten years. Recommended. */
  BLEND
}
