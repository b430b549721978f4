package org.fmmde.model.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A few leading eigenvectors of a symmetric operator, by Lanczos with full reorthogonalisation, in
 * double precision.
 */
public final class Lanczos {
  private static final double TOLERANCE = 1e-10;

  private Lanczos() {}

  /**
   * The eigenvectors with indices in [from, to), counted from the largest; nothing on breakdown or
   * no convergence.
   *
   * @param start of length 1
   */
  public static Optional<double[][]> vectors(
      UnaryOperator<double[]> operator, double[] start, int from, int to) {
    return vectors(operator, start, from, to, to + 7);
  }

  /** The same, where some steps are sure to be needed, and are not worth a test of convergence. */
  public static Optional<double[][]> vectors(
      UnaryOperator<double[]> operator, double[] start, int from, int to, int leastSteps) {
    int limit = Math.min(start.length, 57 + 3 * to);
    double[][] basis = new double[limit][];
    double[] alpha = new double[limit];
    double[] beta = new double[limit];
    double[] next = start;
    for (int k = 0; k < limit; k++) {
      basis[k] = next;
      next = step(operator, basis, k, alpha, beta);
      if (!(beta[k] > 1e-7 * alpha[0])) {
        break;
      }
      if (k >= leastSteps && k % 3 == 0) {
        Tridiagonal projected = new Tridiagonal(alpha, beta, k + 1);
        double[] values = Arrays.copyOfRange(projected.eigenvalues(), from, to);
        double[][] ritz = Dense.rows(values.length, i -> projected.eigenvector(values[i]));
        int last = k;
        if (IntStream.range(0, values.length)
            .allMatch(i -> beta[last] * Math.abs(ritz[i][last]) <= TOLERANCE * values[i])) {
          return Optional.of(Dense.rows(ritz.length, i -> Dense.combine(ritz[i], basis)));
        }
      }
    }
    return Optional.empty();
  }

  /** The basis vector that follows vector k. Fills in entry k of the projection's two diagonals. */
  static double[] step(
      UnaryOperator<double[]> operator, double[][] basis, int k, double[] alpha, double[] beta) {
    double[] next = operator.apply(basis[k]);
    alpha[k] = Dense.dot(next, basis[k]);
    for (int j = k; j >= 0; j--) {
      Dense.addScaled(next, -Dense.dot(next, basis[j]), basis[j]);
    }
    beta[k] = Dense.normalise(next);
    return next;
  }
}
