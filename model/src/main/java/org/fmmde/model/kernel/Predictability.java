package org.fmmde.model.kernel;

import java.util.Arrays;

/** The test's statistic S(p) = T Σ ω_j |MDDM(p_t | p_{t−j})|, with ω_j = (T − j + 1) / (T j²). */
public final class Predictability {
  private Predictability() {}

  /**
   * S over lags 1..L, in O(T log T). With the pairs in order of z, each gap between neighbours is
   * part of |z_a − z_b| for every a below it and b above, and the centred v above it sum to minus
   * those below.
   */
  public static double of(double[] p, int lags) {
    int periods = p.length;
    int[] order = order(p);
    double statistic = 0;
    for (int lag = 1; lag <= lags; lag++) {
      int m = periods - lag;
      double mean = 0;
      for (int t = lag; t < periods; t++) {
        mean += p[t];
      }
      mean /= m;
      double below = 0;
      double previous = 0;
      double sum = 0;
      for (int t : order) {
        if (t < m) {
          sum += (p[t] - previous) * below * below;
          below += p[t + lag] - mean;
          previous = p[t];
        }
      }
      statistic += weight(periods, lag) * sum;
    }
    return statistic;
  }

  /** T ω_j · 2 / m²: what multiplies the sum over unordered pairs. */
  static double weight(int periods, int lag) {
    double m = periods - lag;
    return 2 * (m + 1) / ((double) lag * lag * m * m);
  }

  private static int[] order(double[] p) {
    double[] sorted = p.clone();
    Arrays.sort(sorted);
    int[] order = new int[p.length];
    int[] ties = new int[p.length];
    for (int t = 0; t < p.length; t++) {
      int place = Arrays.binarySearch(sorted, p[t]);
      while (place > 0 && Double.compare(sorted[place - 1], p[t]) == 0) {
        place--;
      }
      order[place + ties[place]++] = t;
    }
    return order;
  }
}
