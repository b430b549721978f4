package org.fmmde.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.kernel.Dense;

/**
 * An orthonormal basis of the centred factors over a regression's rows, carried on to the window's
 * other rows.
 */
final class Orthonormal {
  /** A column is collinear where the others leave less than this share of its sum of squares. */
  static final double COLLINEAR = 1e-10;

  private Orthonormal() {}

  /** Gram-Schmidt over rows [from, to), leaving out collinear factors. */
  static List<double[]> basis(double[][] factors, int from, int to) {
    List<double[]> basis = new ArrayList<>();
    for (double[] factor : factors) {
      double mean = Arrays.stream(factor, from, to).sum() / (to - from);
      double[] q = Arrays.stream(factor).map(value -> value - mean).toArray();
      for (double[] earlier : basis) {
        Dense.addScaled(q, -dot(q, earlier, from, to), earlier);
      }
      double squares = dot(q, q, from, to);
      if (squares > COLLINEAR * dot(factor, factor, from, to)) {
        Dense.scale(q, 1 / Math.sqrt(squares));
        basis.add(q);
      }
    }
    return basis;
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int t = from; t < to; t++) {
      sum += a[t] * b[t];
    }
    return sum;
  }
}
