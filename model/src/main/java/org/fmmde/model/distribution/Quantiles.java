package org.fmmde.model.distribution;

import java.util.Arrays;
import org.fmmde.model.kernel.OrderStatistics;

/** Quantiles of draws. They are order statistics of one sample, so they cannot cross. */
public final class Quantiles {

  private Quantiles() {}

  /** The quantiles at some rising percentages; NaN where any draw is. */
  public static double[] of(double[] draws, int... percents) {
    for (double draw : draws) {
      if (!Double.isFinite(draw)) {
        return Arrays.stream(percents).mapToDouble(unused -> Double.NaN).toArray();
      }
    }
    return new OrderStatistics(draws)
        .at(
            Arrays.stream(percents)
                .map(percent -> (int) Math.round(percent / 100.0 * (draws.length - 1)))
                .toArray());
  }
}
