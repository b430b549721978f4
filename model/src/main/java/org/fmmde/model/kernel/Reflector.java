package org.fmmde.model.kernel;

import java.util.Arrays;

/**
 * A Householder reflection I − u u' that moves a vector's entries from {@code start} on into entry
 * {@code start}.
 *
 * @param image the value that the reflection leaves there
 */
record Reflector(double[] u, int start, double image) {
  static Reflector of(double[] x, int start) {
    double[] u = x.clone();
    Arrays.fill(u, 0, start, 0);
    double length = Math.sqrt(Dense.dot(u, u));
    if (length < 1e-140) {
      return new Reflector(new double[x.length], start, 0);
    }
    double image = u[start] > 0 ? -length : length;
    u[start] -= image;
    Dense.scale(u, 1 / Math.sqrt(-image * u[start]));
    return new Reflector(u, start, image);
  }

  /** Reflects the columns of a matrix, from one on. */
  void applyToRows(double[][] rows, int from) {
    int length = rows[0].length;
    double[] projection = new double[length];
    Dense.addRows(projection, u, rows, start, rows.length, from, length);
    for (int i = start; i < rows.length; i++) {
      Dense.addScaled(rows[i], -u[i], projection, from, length);
    }
  }

  void apply(double[] x) {
    Dense.addScaled(x, -Dense.dot(u, x), u);
  }
}
