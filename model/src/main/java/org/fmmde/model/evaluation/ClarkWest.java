package org.fmmde.model.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.fmmde.model.forecast.ForecastPath;

/**
 * The test of Clark and West (2007) for a model that nests the benchmark. A positive statistic
 * favours the model.
 */
final class ClarkWest {
  private ClarkWest() {}

  /**
   * The studentised mean of e²_benchmark − e²_model + (f_benchmark − f_model)², read one-sided
   * against t, or against the normal where the variance is Bartlett's.
   */
  static Significance test(ForecastPath model, ForecastPath benchmark, Variance estimate) {
    List<ForecastPath.Point> large = model.pairedWith(benchmark).scored();
    List<ForecastPath.Point> small = benchmark.pairedWith(model).scored();
    double[] adjusted =
        IntStream.range(0, large.size())
            .mapToDouble(
                t -> {
                  double gap = small.get(t).forecast() - large.get(t).forecast();
                  return small.get(t).squaredError() - large.get(t).squaredError() + gap * gap;
                })
            .toArray();
    LossDifferential differential = new LossDifferential(adjusted, model.horizon(), estimate);
    if (estimate == Variance.COSINE) {
      return DieboldMariano.oneSided(differential);
    }
    double statistic = differential.studentised();
    return Double.isNaN(statistic)
        ? Significance.NONE
        : new Significance(statistic, Erf.erfc(statistic / Math.sqrt(2)) / 2);
  }
}
