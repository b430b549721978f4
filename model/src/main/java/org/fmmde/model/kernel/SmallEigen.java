package org.fmmde.model.kernel;

import java.util.Arrays;

/**
 * A few eigenpairs of a positive semidefinite matrix of twenty rows or so, for which the set-up of
 * {@link SymmetricEigen}'s vectorised loops would take longer than their work. Sharing those loops
 * made a study of long windows 5% slower.
 */
final class SmallEigen {
  private final int size;

  /** Row k holds the vector u of the reflection I − u u' that cleared it, before its diagonal. */
  private final double[][] rows;

  /** It has the same eigenvalues. */
  final Tridiagonal tridiagonal;

  /** Reads the first rows of a matrix, up to their diagonal. */
  SmallEigen(double[][] lower, int size) {
    this.size = size;
    rows = new double[size][];
    for (int k = 0; k < size; k++) {
      rows[k] = Arrays.copyOf(lower[k], k + 1);
    }
    tridiagonal = new Tridiagonal(new double[size], new double[size], size);
    double[] p = new double[size];
    for (int k = size - 1; k > 0; k--) {
      tridiagonal.diagonal()[k] = rows[k][k];
      tridiagonal.offDiagonal()[k - 1] = reflect(k, p);
    }
    tridiagonal.diagonal()[0] = rows[0][0];
  }

  /** The unit eigenvector of an eigenvalue. */
  double[] vector(double value) {
    double[] vector = tridiagonal.eigenvector(value);
    for (int k = 1; k < size; k++) {
      double[] u = rows[k];
      double along = 0;
      for (int i = 0; i < k; i++) {
        along += u[i] * vector[i];
      }
      for (int i = 0; i < k; i++) {
        vector[i] -= along * u[i];
      }
    }
    return vector;
  }

  /** Clears row k up to the entry before its diagonal, and gives that entry. */
  private double reflect(int k, double[] p) {
    double[] u = rows[k];
    double square = 0;
    for (int i = 0; i < k; i++) {
      square += u[i] * u[i];
    }
    if (square == 0) {
      return 0;
    }
    double image = u[k - 1] > 0 ? -Math.sqrt(square) : Math.sqrt(square);
    u[k - 1] -= image;
    double scale = 1 / Math.sqrt(-image * u[k - 1]);
    double along = 0;
    for (int i = 0; i < k; i++) {
      double[] row = rows[i];
      double ui = u[i] *= scale;
      double sum = 0;
      for (int j = 0; j < i; j++) {
        sum += row[j] * u[j];
        p[j] += row[j] * ui;
      }
      p[i] = sum + row[i] * ui;
      along += ui * (sum + p[i]);
    }
    for (int i = 0; i < k; i++) {
      double[] row = rows[i];
      double ui = u[i];
      double pi = p[i] -= along / 2 * ui;
      for (int j = 0; j <= i; j++) {
        row[j] -= ui * p[j] + pi * u[j];
      }
    }
    return image;
  }
}
