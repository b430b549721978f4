package org.fmmde.model.conditioning;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.fmmde.model.kernel.Dense;

/**
 * The covariance S = LL' of some conditions, each with any noise of its own.
 *
 * @param root L
 * @param whitening L⁻¹
 * @param inverse S⁻¹
 */
record Factorisation(double[][] root, double[][] whitening, double[][] inverse) {
  /** A share of each variance, by which conditions that repeat each other can still be solved. */
  private static final double JITTER = 1e-10;

  /** Takes each condition's noise as a variance. */
  static Factorisation of(double[][] covariance, double[] noise) {
    int size = noise.length;
    DMatrixRMaj matrix = new DMatrixRMaj(covariance);
    for (int c = 0; c < size; c++) {
      matrix.add(c, c, noise[c] + (covariance[c][c] > 0 ? JITTER * covariance[c][c] : 1));
    }
    CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    if (!cholesky.decompose(matrix)) {
      throw new IllegalStateException("a covariance is not positive definite");
    }
    DMatrixRMaj lower = cholesky.getT();
    double[][] root = lower.get2DData();
    TriangularSolver_DDRM.invertLower(lower.data, size);
    double[][] whitening = lower.get2DData();
    return new Factorisation(
        root, whitening, Dense.multiply(Dense.transpose(whitening), whitening));
  }
}
