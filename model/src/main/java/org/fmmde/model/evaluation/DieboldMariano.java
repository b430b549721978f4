package org.fmmde.model.evaluation;

import org.apache.commons.math3.distribution.TDistribution;

/** The test of equal accuracy of Diebold and Mariano (1995). */
final class DieboldMariano {
  private DieboldMariano() {}

  /**
   * The studentised mean, read two-sided against t. With Bartlett's variance it has N − 1 degrees
   * of freedom, and the correction of Harvey, Leybourne and Newbold (1997).
   */
  static Significance test(LossDifferential differential) {
    double statistic = differential.studentised();
    if (Double.isNaN(statistic)) {
      return Significance.NONE;
    }
    if (differential.estimate() == Variance.COSINE) {
      return twoSided(statistic, differential.cosines().count());
    }
    double n = differential.values().length;
    double h = differential.horizon();
    return twoSided(statistic * Math.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n), n - 1);
  }

  private static Significance twoSided(double statistic, double freedom) {
    return new Significance(
        statistic,
        2 * new TDistribution(null, freedom).cumulativeProbability(-Math.abs(statistic)));
  }

  /** The same test against a mean above 0. */
  static Significance oneSided(LossDifferential differential) {
    Significance test = test(differential);
    return new Significance(
        test.statistic(), test.statistic() > 0 ? test.pValue() / 2 : 1 - test.pValue() / 2);
  }
}
