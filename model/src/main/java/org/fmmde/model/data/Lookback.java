package org.fmmde.model.data;

/**
 * The only three spans, in years, over which {@code blend} and its members look back. Each serves
 * as the length of a window, or as the half-life of a row's weight.
 */
public final class Lookback {
  /** What shows a series' present pace and volatility. It is also the least that a fit needs. */
  public static final int SHORT = 3;

  /** What shows its usual level, its habit, and which of some simple rules suits it. */
  public static final int MEDIUM = 10;

  /** What a regression learns from, and what errors are drawn from. */
  public static final int LONG = 20;

  private Lookback() {}
}
