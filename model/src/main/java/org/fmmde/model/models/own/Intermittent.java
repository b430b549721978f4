package org.fmmde.model.models.own;

import java.util.Arrays;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;

/**
 * A series that is often 0. Each period draws anew from its past values, and most from the latest.
 */
public final class Intermittent {
  /** Its values, each as often as its weight. */
  private final double[] sample = new double[Draws.COUNT];

  /** Reads some levels, of which none is missing. */
  public Intermittent(double[] levels, int year) {
    double[] weights = MovingMean.discounts(levels.length, Lookback.SHORT * year);
    double total = Arrays.stream(weights).sum();
    double sum = weights[0];
    for (int d = 0, t = 0; d < sample.length; d++) {
      while (sum < (d + 0.5) / sample.length * total) {
        sum += weights[++t];
      }
      sample[d] = levels[t];
    }
  }

  public double mean() {
    return Moments.of(sample).mean();
  }

  /**
   * Its levels by step and draw. The stream is keyed by its values, to keep it apart from others.
   */
  public double[][] simulate(int steps, long seed) {
    return Dense.rows(
        steps,
        step ->
            Arrays.stream(
                    RandomStream.of(seed, Arrays.hashCode(sample), step).shuffled(sample.length))
                .mapToDouble(d -> sample[d])
                .toArray());
  }
}
