package org.fmmde.model.distribution;

import java.util.Arrays;
import org.fmmde.model.kernel.OrderStatistics;

/** Quantiles of draws. They are order statistics of one sample, so they cannot cross. */
public final class Quantiles {

  private Quantiles() {}

  /** The quantiles at some rising percentages; NaN where any draw is. */
  public static double[] of(double[] draws, int... percents) {
    return of(draws, Arrays.stream(percents).mapToDouble(percent -> percent / 100.0).toArray());
  }

  /** The quantile at one probability. */
  public static double at(double[] draws, double probability) {
    return of(draws, new double[] {probability})[0];
  }

  private static double[] of(double[] draws, double[] probabilities) {
    for (double draw : draws) {
      if (!Double.isFinite(draw)) {
        return Arrays.stream(probabilities).map(unused -> Double.NaN).toArray();
      }
    }
    return new OrderStatistics(draws)
        .at(
            Arrays.stream(probabilities)
                .mapToInt(p -> (int) Math.round(p * (draws.length - 1)))
                .toArray());
  }
}
