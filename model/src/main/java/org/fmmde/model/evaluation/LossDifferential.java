package org.fmmde.model.evaluation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.kernel.Dense;

/**
 * One model's losses less another's, origin by origin, and the tests of their mean. A negative mean
 * favours the first.
 *
 * @param horizon h; errors h steps ahead overlap
 */
record LossDifferential(double[] values, int horizon, Variance estimate) {
  static LossDifferential of(double[] losses, double[] others, int horizon, Variance estimate) {
    double[] values = Dense.vector(losses.length, t -> losses[t] - others[t]);
    return new LossDifferential(values, horizon, estimate);
  }

  /**
   * The test of equal accuracy of Diebold and Mariano (1995): the studentised mean, read two-sided
   * against t. With Bartlett's variance it has N − 1 degrees of freedom, and the correction of
   * Harvey, Leybourne and Newbold (1997).
   */
  Significance dieboldMariano() {
    double statistic = studentised();
    if (Double.isNaN(statistic)) {
      return Significance.NONE;
    }
    double n = values.length;
    double h = horizon;
    return estimate == Variance.COSINE
        ? twoSided(statistic, Cosines.of(values.length, horizon).count())
        : twoSided(statistic * Math.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n), n - 1);
  }

  private static Significance twoSided(double statistic, double freedom) {
    double tail = new TDistribution(null, freedom).cumulativeProbability(-Math.abs(statistic));
    return new Significance(statistic, 2 * tail);
  }

  /** The same test against a mean above 0. */
  Significance oneSided() {
    Significance test = dieboldMariano();
    return new Significance(
        test.statistic(), test.statistic() > 0 ? test.pValue() / 2 : 1 - test.pValue() / 2);
  }

  /**
   * The test of Clark and West (2007) for a model that nests the benchmark: the studentised mean of
   * e²_benchmark − e²_model + (f_benchmark − f_model)², read one-sided against t, or against the
   * normal where the variance is Bartlett's. A positive statistic favours the model.
   */
  static Significance clarkWest(ForecastPath model, ForecastPath benchmark, Variance estimate) {
    List<ForecastPath.Point> large = model.pairedWith(benchmark).scored();
    List<ForecastPath.Point> small = benchmark.pairedWith(model).scored();
    double[] adjusted = new double[large.size()];
    for (int t = 0; t < adjusted.length; t++) {
      double gap = small.get(t).forecast() - large.get(t).forecast();
      adjusted[t] = small.get(t).squaredError() - large.get(t).squaredError() + gap * gap;
    }
    LossDifferential differential = new LossDifferential(adjusted, model.horizon(), estimate);
    if (estimate == Variance.COSINE) {
      return differential.oneSided();
    }
    double statistic = differential.studentised();
    return Double.isNaN(statistic)
        ? Significance.NONE
        : new Significance(statistic, Erf.erfc(statistic / Math.sqrt(2)) / 2);
  }

  double longRunVariance() {
    return estimate == Variance.BARTLETT
        ? bartlett()
        : Cosines.of(values.length, horizon).variance(values);
  }

  /** Centred, with weights 1 − j/h and divisor N. */
  private double bartlett() {
    double mean = Arrays.stream(values).sum() / values.length;
    double variance = 0;
    for (int lag = 0; lag < horizon; lag++) {
      double sum = 0;
      for (int t = lag; t < values.length; t++) {
        sum += (values[t] - mean) * (values[t - lag] - mean);
      }
      variance += (lag == 0 ? 1 : 2 * (1 - (double) lag / horizon)) * sum / values.length;
    }
    return variance;
  }

  /**
   * The mean over its standard error; NaN where the sample is no longer than the horizon, or does
   * not vary.
   */
  private double studentised() {
    double variance = longRunVariance();
    return values.length > horizon && variance > 0
        ? Arrays.stream(values).sum() / values.length / Math.sqrt(variance / values.length)
        : Double.NaN;
  }
}
