package org.fmmde.model.kernel;

import java.util.Arrays;

/**
 * A panel in other coordinates: L = X Q, with orthonormal Q.
 *
 * <p>A rotation changes no distance between rows, eigenvalue or component. Q is chosen so that L is
 * lower triangular with min(T, n) columns, so nothing after this costs more as n grows past T, and
 * products with L cost half.
 *
 * @param rows L
 * @param columns L'
 */
public record RotatedPanel(double[][] rows, double[][] columns) {
  /** Rotates a panel that is given as its n columns. */
  public static RotatedPanel of(double[][] x) {
    double[][] r = Dense.copy(x);
    int width = Math.min(r[0].length, r.length);
    double[] column = new double[r.length];
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < r.length; i++) {
        column[i] = r[i][k];
      }
      Reflector reflector = Reflector.of(column, k);
      reflector.applyToRows(r, k + 1);
      for (int i = k; i < r.length; i++) {
        r[i][k] = i == k ? reflector.image() : 0;
      }
    }
    return asGiven(Arrays.copyOf(r, width));
  }

  /** A panel that is already in the coordinates wanted. */
  public static RotatedPanel asGiven(double[][] columns) {
    return new RotatedPanel(Dense.transpose(columns), columns);
  }

  public int periods() {
    return rows.length;
  }

  public int width() {
    return columns.length;
  }

  /** G = X X'. */
  public double[][] gram() {
    return Dense.symmetricProduct(rows, columns);
  }

  /** L' L. */
  public double[][] crossProduct() {
    return Dense.symmetricProduct(columns, rows);
  }

  /** L' W L, for symmetric W. */
  public double[][] sandwich(double[][] w) {
    return Dense.symmetricProduct(columns, Dense.transpose(Dense.multiply(columns, w)));
  }

  /** L v. */
  public double[] times(double[] direction) {
    return Dense.combine(direction, columns);
  }
}
