package org.fmmde.model.kernel;

/**
 * Lanczos's estimate of an eigenvalue and its vector, where the products are in single precision.
 *
 * @param weights the vector, in the Lanczos basis
 * @param error a bound on its angle to the true one: the residual over the gap. NaN where there is
 *     no bound
 */
record RitzPair(double value, double[] weights, double residual, double error) {
  /** Ritz values are found by halving an interval this many times. */
  static final int BISECTIONS = 24;

  /** What single precision adds to a residual, as a share of the largest eigenvalue. */
  private static final double ROUNDING = 5e-7;

  /**
   * The pair of one of a projection's eigenvalues.
   *
   * @param values the one above, or 0 if there is none; that eigenvalue; and the one below
   * @param inexactness the operator's own error, as a share of an eigenvalue
   */
  static RitzPair of(Tridiagonal projected, double[] values, double inexactness) {
    double value = values[1];
    double top = projected.bound();
    int last = projected.size() - 1;
    double[] weights = projected.eigenvector(value);
    double residual = Math.abs(projected.offDiagonal()[last] * weights[last]);
    double above = values[0] == 0 ? value : values[0] - value;
    double gap = Math.min(above, value - values[2]) - leastGap(top);
    // Past a breakdown the basis is rounding noise, and the projection may repeat an eigenvalue.
    boolean intact = gap > 0;
    for (int k = 0; k < last; k++) {
      intact &= projected.offDiagonal()[k] > 10 * ROUNDING * top;
    }
    double error = (residual + noise(value, top, inexactness)) / gap;
    return new RitzPair(value, weights, residual, intact ? error : Double.NaN);
  }

  /** Closer than this to a neighbour, a Ritz value is not known well enough to give its vector. */
  static double leastGap(double top) {
    return Math.scalb(top, 8 - BISECTIONS);
  }

  /** What the operator's own errors add to the residual of an eigenvalue, given the largest. */
  static double noise(double value, double top, double inexactness) {
    return ROUNDING * top + inexactness * value;
  }
}
