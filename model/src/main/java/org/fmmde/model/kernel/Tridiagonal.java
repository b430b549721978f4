package org.fmmde.model.kernel;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/**
 * A symmetric tridiagonal matrix.
 *
 * @param size how much of the arrays is in use
 */
record Tridiagonal(double[] diagonal, double[] offDiagonal, int size) {
  /** All eigenvalues, largest first. */
  double[] eigenvalues() {
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM();
    qr.setMaxIterations(Integer.MAX_VALUE / 2);
    if (!qr.process(size, Arrays.copyOf(diagonal, size), Arrays.copyOf(offDiagonal, size))) {
      throw new ArithmeticException(
          "the QR algorithm did not converge on a matrix of size " + size);
    }
    double[] values = Dense.vector(size, i -> -qr.getEigenvalue(i));
    Arrays.sort(values);
    Dense.scale(values, -1);
    return values;
  }

  /** Gershgorin's bound on the largest eigenvalue. */
  double bound() {
    double top = 0;
    double before = 0;
    for (int k = 0; k < size; k++) {
      double after = Math.abs(offDiagonal[k]);
      top = Math.max(top, diagonal[k] + after + before);
      before = after;
    }
    return top;
  }

  /**
   * The eigenvalues at an index and on either side of it, with 0 for one that does not exist. Each
   * is found by halving the range from 0 to {@link #bound}: the number of negative pivots of x I −
   * T is the number of values above x.
   */
  double[] eigenvaluesAround(int index, int rounds) {
    double low0 = 0;
    double low1 = 0;
    double low2 = 0;
    double step = bound();
    for (int round = 0; round < rounds; round++) {
      step /= 2;
      // The three chains of divisions overlap in the processor.
      double pivot0 = low0 + step - diagonal[0];
      double pivot1 = low1 + step - diagonal[0];
      double pivot2 = low2 + step - diagonal[0];
      long above0 = sign(pivot0);
      long above1 = sign(pivot1);
      long above2 = sign(pivot2);
      for (int k = 1; k < size; k++) {
        double link = offDiagonal[k - 1] * offDiagonal[k - 1];
        pivot0 = low0 + step - diagonal[k] - link / pivot0;
        pivot1 = low1 + step - diagonal[k] - link / pivot1;
        pivot2 = low2 + step - diagonal[k] - link / pivot2;
        above0 += sign(pivot0);
        above1 += sign(pivot1);
        above2 += sign(pivot2);
      }
      low0 += step * ((index - 1 - above0) >>> 63);
      low1 += step * ((index - above1) >>> 63);
      low2 += step * ((index + 1 - above2) >>> 63);
    }
    return new double[] {index == 0 ? 0 : low0, low1, low2};
  }

  /** 1 for a negative number. It stands in for a branch, which the processor could not guess. */
  private static long sign(double x) {
    return Double.doubleToRawLongBits(x) >>> 63;
  }

  /**
   * The unit eigenvector of an eigenvalue that stands apart from the others, by the twisted
   * factorisation of Parlett and Dhillon (1997): eliminate from both ends, and meet where the
   * eigenvector is largest.
   */
  double[] eigenvector(double value) {
    double floor = 1e-30 * Math.abs(value) + Double.MIN_NORMAL;
    double[] down = new double[size];
    double[] up = new double[size];
    for (int i = 0, j = size - 1; i < size; i++, j--) {
      double above =
          diagonal[i]
              - value
              - (i == 0 ? 0 : offDiagonal[i - 1] * offDiagonal[i - 1] / down[i - 1]);
      double below =
          diagonal[j] - value - (i == 0 ? 0 : offDiagonal[j] * offDiagonal[j] / up[j + 1]);
      down[i] = Math.abs(above) < floor ? floor : above;
      up[j] = Math.abs(below) < floor ? floor : below;
    }
    int twist = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double pivot = Math.abs(down[i] + up[i] - (diagonal[i] - value));
      if (pivot < least) {
        least = pivot;
        twist = i;
      }
    }
    double[] vector = new double[size];
    vector[twist] = 1;
    for (int i = twist - 1; i >= 0; i--) {
      vector[i] = -offDiagonal[i] / down[i] * vector[i + 1];
    }
    for (int i = twist + 1; i < size; i++) {
      vector[i] = -offDiagonal[i - 1] / up[i] * vector[i - 1];
    }
    Dense.normalise(vector);
    return vector;
  }
}
