package org.fmmde.model.models.bvar;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.fmmde.model.kernel.Dense;

/**
 * One equation's ridge regression on its own lags.
 *
 * @param root a matrix R such that the slopes' posterior covariance is σ²RR'
 */
record OwnLags(double[] slopes, DMatrixRMaj root) {
  /**
   * Fits some columns to an outcome, which is left holding the residuals.
   *
   * @param prior the slopes' deviations, over σ
   */
  static OwnLags fit(double[][] columns, double[] outcome, double[] prior) {
    int lags = columns.length;
    DMatrixRMaj precision = new DMatrixRMaj(lags, lags);
    DMatrixRMaj products = new DMatrixRMaj(lags, 1);
    for (int k = 0; k < lags; k++) {
      for (int l = 0; l <= k; l++) {
        precision.set(k, l, Dense.dot(columns[k], columns[l]));
        precision.set(l, k, precision.get(k, l));
      }
      precision.add(k, k, 1 / (prior[k] * prior[k]));
      products.set(k, Dense.dot(columns[k], outcome));
    }
    DMatrixRMaj root = lowerFactor(precision);
    TriangularSolver_DDRM.invertLower(root.data, lags);
    CommonOps_DDRM.transpose(root);
    double[] slopes =
        CommonOps_DDRM.mult(root, CommonOps_DDRM.multTransA(root, products, null), null).data;
    Dense.addScaled(outcome, -1, Dense.combine(slopes, columns));
    return new OwnLags(slopes, root);
  }

  /** The lower Cholesky factor of a positive definite matrix, which it overwrites. */
  static DMatrixRMaj lowerFactor(DMatrixRMaj matrix) {
    CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    if (!cholesky.decompose(matrix)) {
      throw new IllegalStateException("a covariance is not positive definite");
    }
    return cholesky.getT();
  }
}
