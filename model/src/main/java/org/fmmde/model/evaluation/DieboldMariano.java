package org.fmmde.model.evaluation;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * The test of equal accuracy of Diebold and Mariano (1995), corrected as in Harvey, Leybourne and
 * Newbold (1997).
 */
final class DieboldMariano {
  private DieboldMariano() {}

  /**
   * The studentised mean times √((N + 1 − 2h + h(h − 1)/N) / N), read two-sided against t with N −
   * 1.
   */
  static Significance test(LossDifferential differential) {
    double n = differential.values().length;
    double h = differential.horizon();
    double statistic =
        differential.studentised() * Math.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n);
    return Double.isNaN(statistic)
        ? Significance.NONE
        : new Significance(
            statistic,
            2 * new TDistribution(null, n - 1).cumulativeProbability(-Math.abs(statistic)));
  }
}
