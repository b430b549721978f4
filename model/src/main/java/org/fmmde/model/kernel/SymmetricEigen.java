package org.fmmde.model.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * All eigenvalues of a symmetric matrix, and only those eigenvectors that are asked for.
 *
 * <p>A window needs about 3 of its 119 eigenvectors, and a library's decomposition spends most of
 * its time on the rest. The library is still called where eigenvalues nearly coincide, since
 * vectors found one at a time are then not orthogonal.
 */
public final class SymmetricEigen {
  /**
   * Below this gap, as a share of the largest eigenvalue, a single vector would have under 9 good
   * digits.
   */
  private static final double MIN_GAP = 1e-7;

  private final double[][] matrix;
  private final List<Reflector> reflectors = new ArrayList<>();
  private final Tridiagonal tridiagonal;
  private final double[] values;
  private @Nullable List<double[]> allVectors;

  public SymmetricEigen(double[][] matrix) {
    this.matrix = matrix;
    int size = matrix.length;
    double[][] a = Dense.copy(matrix);
    tridiagonal = new Tridiagonal(new double[size], new double[size], size);
    for (int k = 0; k < size; k++) {
      tridiagonal.diagonal()[k] = a[k][k];
      if (k + 1 < size) {
        Reflector reflector = Reflector.of(a[k], k + 1);
        tridiagonal.offDiagonal()[k] = reflector.image();
        reflectBothSides(a, reflector);
        reflectors.add(reflector);
      }
    }
    values = tridiagonal.eigenvalues();
  }

  /** The eigenvalues, largest first. */
  public double[] values() {
    return values.clone();
  }

  /** The unit eigenvector of the eigenvalue at an index, counted from 0. */
  public double[] vector(int index) {
    double above = index == 0 ? Double.POSITIVE_INFINITY : values[index - 1] - values[index];
    double below =
        index + 1 == values.length ? Double.POSITIVE_INFINITY : values[index] - values[index + 1];
    if (Math.min(above, below) <= MIN_GAP * values[0]) {
      return allVectors().get(index);
    }
    double[] vector = tridiagonal.eigenvector(values[index]);
    for (int k = reflectors.size() - 1; k >= 0; k--) {
      reflectors.get(k).apply(vector);
    }
    return vector;
  }

  private List<double[]> allVectors() {
    if (allVectors == null) {
      SymmetricQRAlgorithmDecomposition_DDRM full =
          new SymmetricQRAlgorithmDecomposition_DDRM(true);
      if (!full.decompose(new DMatrixRMaj(matrix))) {
        throw new ArithmeticException(
            "no eigenvectors found for a matrix of size " + matrix.length);
      }
      allVectors =
          IntStream.range(0, matrix.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -full.getEigenvalue(i).real))
              .map(i -> Objects.requireNonNull(full.getEigenVector(i)).data)
              .toList();
    }
    return allVectors;
  }

  /** A ← A − u p' − p u', with p = A u − (u' A u / 2) u. */
  private static void reflectBothSides(double[][] a, Reflector reflector) {
    double[] u = reflector.u();
    int start = reflector.start();
    double[] p = new double[a.length];
    Dense.addRows(p, u, a, start, a.length, start, a.length);
    Dense.addScaled(p, -Dense.dot(u, p) / 2, u);
    for (int i = start; i < a.length; i++) {
      subtractTwo(a[i], u[i], p, p[i], u, start);
    }
  }

  private static void subtractTwo(
      double[] y, double a, double[] p, double b, double[] q, int from) {
    for (int i = from; i < y.length; i++) {
      y[i] -= a * p[i] + b * q[i];
    }
  }
}
