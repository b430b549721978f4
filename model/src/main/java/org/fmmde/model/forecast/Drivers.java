package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.kernel.Dense;

/**
 * A forecast as an exact sum.
 *
 * @param own what it would be with every other series at its usual value
 * @param contributions what each of the window's predictors adds to that, in their order; empty
 *     where none adds anything
 */
public record Drivers(double own, double[] contributions) implements Serializable {

  public static Drivers ofOwn(double forecast) {
    return new Drivers(forecast, new double[0]);
  }

  /** What is left of a total once some contributions are taken out is the target's own part. */
  public static Drivers ofTotal(double total, double[] contributions) {
    return new Drivers(total - Arrays.stream(contributions).sum(), contributions);
  }

  Drivers minus(Drivers other) {
    return combine(
        new double[] {1, -1},
        List.of(this, other),
        Math.max(contributions.length, other.contributions.length));
  }

  /** The drivers of a weighted sum of forecasts, over a number of predictors. */
  public static Drivers combine(double[] weights, List<Drivers> parts, int predictors) {
    double[] none = new double[predictors];
    return new Drivers(
        Dense.dot(weights, parts.stream().mapToDouble(Drivers::own).toArray()),
        Dense.combine(
            weights,
            parts.stream()
                .map(Drivers::contributions)
                .map(
                    own ->
                        own.length == predictors
                            ? own
                            : own.length == 0 ? none : Arrays.copyOf(own, predictors))
                .toArray(double[][]::new)));
  }
}
