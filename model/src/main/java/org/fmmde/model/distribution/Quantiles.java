package org.fmmde.model.distribution;

import java.util.Arrays;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/** Quantiles of draws. They are order statistics of one sample, so they cannot cross. */
public final class Quantiles {

  private Quantiles() {}

  /** The quantiles at some rising percentages; NaN where any draw is. */
  public static double[] of(double[] draws, int... percents) {
    return of(draws, Dense.vector(percents.length, k -> percents[k] / 100.0));
  }

  /** The quantile at one probability. */
  public static double at(double[] draws, double probability) {
    return of(draws, new double[] {probability})[0];
  }

  private static double[] of(double[] draws, double[] probabilities) {
    for (double draw : draws) {
      if (!Double.isFinite(draw)) {
        return Dense.filled(probabilities.length, Double.NaN);
      }
    }
    int[] ranks = new int[probabilities.length];
    Arrays.setAll(ranks, k -> (int) Math.round(probabilities[k] * (draws.length - 1)));
    return new OrderStatistics(draws).at(ranks);
  }
}
