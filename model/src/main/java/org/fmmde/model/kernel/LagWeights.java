package org.fmmde.model.kernel;

/**
 * The T × T matrix W for which a sum over lags 1..k0 equals X' W X.
 *
 * <p>Lag j adds the leading m × m block of one matrix, m = T − j, at rows and columns j + 1..T,
 * over m². For the MDDM that block is the double-centred distances between rows, negated. For
 * Lam-Yao-Bathia it is the Gram matrix. So the W of one k0 is that of the last plus one term.
 */
public final class LagWeights {
  private final double[][] source;
  private final boolean centred;
  private double[][] sum;
  private int lags;

  private LagWeights(double[][] source, boolean centred) {
    this.source = source;
    this.centred = centred;
    this.sum = new double[source.length][source.length];
  }

  /** The weights of Σ MDDM(x_t | x_{t−j}), from G = X X'. */
  public static LagWeights mddm(double[][] gram) {
    double[][] distances = new double[gram.length][gram.length];
    for (int s = 0; s < gram.length; s++) {
      for (int t = 0; t < s; t++) {
        distances[s][t] = Math.sqrt(Math.max(0, gram[s][s] + gram[t][t] - 2 * gram[s][t]));
        distances[t][s] = distances[s][t];
      }
    }
    return new LagWeights(distances, true);
  }

  /** The weights of Σ C_j C_j', from G = X X'. */
  public static LagWeights autocovariance(double[][] gram) {
    return new LagWeights(gram, false);
  }

  /** W for lags 1..k0. Cheapest where k0 rises from call to call. */
  public double[][] upTo(int k0) {
    if (k0 < lags) {
      sum = new double[source.length][source.length];
      lags = 0;
    }
    while (lags < k0) {
      add(++lags);
    }
    return Dense.copy(sum);
  }

  private void add(int lag) {
    int periods = source.length;
    int m = periods - lag;
    double[] offsets = new double[periods];
    if (centred) {
      double[] ones = Dense.filled(m, 1.0 / m);
      double[] means = new double[m];
      Dense.addRows(means, ones, source, 0, m, 0, m);
      double halfGrandMean = Dense.dot(means, ones) / 2;
      for (int t = 0; t < m; t++) {
        offsets[t + lag] = means[t] - halfGrandMean;
      }
    }
    double weight = (centred ? -1.0 : 1.0) / ((double) m * m);
    double[] shifted = new double[periods];
    for (int s = lag; s < periods; s++) {
      System.arraycopy(source[s - lag], 0, shifted, lag, m);
      addCentred(sum[s], weight, shifted, offsets, offsets[s], lag);
    }
  }

  private static void addCentred(
      double[] y, double weight, double[] x, double[] offsets, double offset, int from) {
    for (int t = from; t < y.length; t++) {
      y[t] += weight * (x[t] - (offsets[t] + offset));
    }
  }
}
