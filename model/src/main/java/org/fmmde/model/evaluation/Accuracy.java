package org.fmmde.model.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.ModelId;

/**
 * One model's accuracy for one target and horizon, against a benchmark on the same origins.
 *
 * @param n the number of origins at which both have a forecast, and the outcome is known
 */
public record Accuracy(
    Series target,
    int horizon,
    ModelId model,
    int n,
    double msfe,
    double relativeMsfe,
    Significance dieboldMariano)
    implements Serializable {

  static Accuracy of(Series target, ForecastPath path, ForecastPath benchmark, Variance estimate) {
    double[] losses = path.pairedWith(benchmark).squaredErrors();
    double[] benchmarkLosses = benchmark.pairedWith(path).squaredErrors();
    double total = Arrays.stream(losses).sum();
    return new Accuracy(
        target,
        path.horizon(),
        path.model(),
        losses.length,
        total / losses.length,
        total / Arrays.stream(benchmarkLosses).sum(),
        LossDifferential.of(losses, benchmarkLosses, path.horizon(), estimate).dieboldMariano());
  }
}
