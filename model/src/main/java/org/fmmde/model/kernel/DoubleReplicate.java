package org.fmmde.model.kernel;

import java.util.Optional;

/**
 * One bootstrap replicate in double precision. It defines S*; the single-precision screen only
 * anticipates it.
 */
public final class DoubleReplicate {
  private static final double TOLERANCE = 1e-10;

  private final Hypothesis hypothesis;
  private final double[] start;

  public DoubleReplicate(Hypothesis hypothesis) {
    this.hypothesis = hypothesis;
    this.start = hypothesis.start();
  }

  /** S* under the multipliers w. */
  public double statistic(double[] w) {
    double[][] gram = Dense.copy(hypothesis.keptGram());
    for (int s = 0; s < w.length; s++) {
      addScrambled(gram[s], w[s], w, hypothesis.residualGram()[s]);
    }
    double[][] weights = LagWeights.mddm(gram).upTo(hypothesis.k0());
    RotatedPanel panel = scramble(w);
    double[] direction =
        lanczos(panel, weights)
            .orElseGet(() -> new SymmetricEigen(panel.sandwich(weights)).vector(hypothesis.kept()));
    return Predictability.of(panel.times(direction), hypothesis.lags());
  }

  private static void addScrambled(double[] y, double scale, double[] w, double[] x) {
    for (int t = 0; t < y.length; t++) {
      y[t] += scale * w[t] * x[t];
    }
  }

  private RotatedPanel scramble(double[] w) {
    double[][] rows = Dense.copy(hypothesis.panel().rows());
    for (int t = 0; t < rows.length; t++) {
      Dense.scale(rows[t], w[t]);
      for (int k = 0; k < hypothesis.kept(); k++) {
        Dense.addScaled(
            rows[t], (1 - w[t]) * hypothesis.components()[k][t], hypothesis.directions()[k]);
      }
    }
    return new RotatedPanel(rows, Dense.transpose(rows));
  }

  /**
   * The wanted eigenvector of X*' W X*, or nothing where Lanczos breaks down or does not converge.
   */
  private Optional<double[]> lanczos(RotatedPanel panel, double[][] weights) {
    int wanted = hypothesis.kept();
    int limit = Math.min(panel.width(), 60 + 3 * wanted);
    double[][] basis = new double[limit][];
    double[] alpha = new double[limit];
    double[] beta = new double[limit];
    double[] next = start;
    for (int k = 0; k < limit; k++) {
      basis[k] = next;
      next = Dense.combine(Dense.combine(panel.times(basis[k]), weights), panel.rows());
      alpha[k] = Dense.dot(next, basis[k]);
      for (int j = k; j >= 0; j--) {
        Dense.addScaled(next, -Dense.dot(next, basis[j]), basis[j]);
      }
      beta[k] = Dense.normalise(next);
      if (!(beta[k] > 1e-7 * alpha[0])) {
        break;
      }
      if (k >= wanted + 8 && k % 3 == 0) {
        Tridiagonal projected = new Tridiagonal(alpha, beta, k + 1);
        double value = projected.eigenvalues()[wanted];
        double[] ritz = projected.eigenvector(value);
        if (beta[k] * Math.abs(ritz[k]) <= TOLERANCE * value) {
          return Optional.of(Dense.combine(ritz, basis));
        }
      }
    }
    return Optional.empty();
  }
}
