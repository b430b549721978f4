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

  void apply(double[] x) {
    Dense.addScaled(x, -Dense.dot(u, x), u);
  }
}
