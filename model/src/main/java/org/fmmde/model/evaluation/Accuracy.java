package org.fmmde.model.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Model;
import org.fmmde.model.forecast.ForecastPath;

/**
 * One model's accuracy for one target and horizon, against a benchmark on the same origins.
 *
 * @param n the number of forecasts that have an outcome
 */
public record Accuracy(
    Series target,
    int horizon,
    Model model,
    int n,
    double msfe,
    double relativeMsfe,
    Significance dieboldMariano)
    implements Serializable {

  static Accuracy of(Series target, ForecastPath path, ForecastPath benchmark) {
    double[] losses = path.squaredErrors();
    double[] benchmarkLosses = benchmark.squaredErrors();
    double total = Arrays.stream(losses).sum();
    return new Accuracy(
        target,
        path.horizon(),
        path.model(),
        losses.length,
        total / losses.length,
        total / Arrays.stream(benchmarkLosses).sum(),
        DieboldMariano.test(LossDifferential.of(losses, benchmarkLosses, path.horizon())));
  }
}
