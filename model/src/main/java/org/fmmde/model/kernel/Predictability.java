package org.fmmde.model.kernel;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    Stream<Integer> rows = IntStream.range(0, periods).boxed();
    int[] order = rows.sorted(Comparator.comparingDouble(t -> p[t])).mapToInt(t -> t).toArray();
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
}
