package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.Factors;
import org.fmmde.model.kernel.Dense;

/**
 * A forecast as an exact sum.
 *
 * @param own what it would be with every series at its window's mean: the constant and the target's
 *     own lags
 * @param contributions what each series' latest value adds to that
 */
public record Drivers(double own, List<Series> series, double[] contributions)
    implements Serializable {
  /**
   * Splits one candidate's forecast. The origin's row is not among the fitted ones, so the forecast
   * is linear in it: a factor's slope is what raising its last value by 1 adds, and the loadings
   * pass that slope on to the series.
   */
  static Drivers of(
      Function<Factors, Double> forecast, Factors factors, Estimator.Session session) {
    double[][] x = session.sample().columns();
    double[][] loadings = session.loadings(factors);
    double[] contributions = new double[x.length];
    double base = forecast.apply(factors);
    double own = base;
    for (int k = 0; k < factors.count(); k++) {
      double[][] raised = Dense.copy(factors.columns());
      int last = raised[k].length - 1;
      raised[k][last] += 1;
      double slope = forecast.apply(new Factors(factors.candidate(), raised)) - base;
      own -= slope * factors.columns()[k][last];
      for (int i = 0; i < x.length; i++) {
        contributions[i] += slope * loadings[k][i] * x[i][last];
      }
    }
    return new Drivers(own, session.sample().series(), contributions);
  }

  /** The drivers of a weighted sum of forecasts. */
  static Drivers combine(double[] weights, List<Drivers> parts) {
    return new Drivers(
        Dense.dot(weights, parts.stream().mapToDouble(Drivers::own).toArray()),
        parts.get(0).series(),
        Dense.combine(
            weights, parts.stream().map(Drivers::contributions).toArray(double[][]::new)));
  }
}
