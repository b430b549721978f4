package org.fmmde.model.evaluation;

import java.util.Locale;

/** How the tests of accuracy allow for errors that overlap. */
public enum Variance {
  /**
   * The equal-weighted cosine estimate of Lazarus, Lewis, Stock and Watson (2018), with critical
   * values that allow for its own error. The tests then keep their size.
   */
  COSINE,

  /**
   * Bartlett's, with h − 1 lags. It is too small where errors overlap, so tests reject too often.
   */
  BARTLETT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
