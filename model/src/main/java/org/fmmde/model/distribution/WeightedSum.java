package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;

/**
 * A weighted sum of future values, each on its series' coordinate.
 *
 * @param weights by series, and then by step after that series' last value
 */
public record WeightedSum(Map<Series, double[]> weights) {
  public WeightedSum() {
    this(new LinkedHashMap<>());
  }

  /** The sum of one series' values. */
  public static WeightedSum of(Series series, double[] weights) {
    return new WeightedSum(new LinkedHashMap<>(Map.of(series, weights)));
  }

  /** Adds a multiple of one value. */
  public void add(Series series, int step, double weight) {
    double[] own = weights.getOrDefault(series, new double[0]);
    if (own.length <= step) {
      own = Arrays.copyOf(own, step + 1);
      weights.put(series, own);
    }
    own[step] += weight;
  }

  /** Adds a multiple of another sum. */
  public void add(double factor, WeightedSum other) {
    other.weights.forEach(
        (series, own) -> {
          for (int step = own.length - 1; step >= 0; step--) {
            add(series, step, factor * own[step]);
          }
        });
  }

  /** The sum along each of some paths, which are given by series, by step and then by path. */
  public double[] along(Function<Series, double[][]> values, int paths) {
    double[] sum = new double[paths];
    weights.forEach(
        (series, own) -> Dense.addScaled(sum, 1, Dense.combine(own, values.apply(series))));
    return sum;
  }
}
