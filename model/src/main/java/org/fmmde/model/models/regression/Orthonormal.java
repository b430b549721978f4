package org.fmmde.model.models.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fmmde.model.kernel.Dense;

/**
 * An orthonormal basis of the centred factors over a regression's rows, carried on to the window's
 * other rows.
 */
final class Orthonormal {
  /** A column is collinear where the others leave less than this share of its sum of squares. */
  static final double COLLINEAR = 1e-10;

  private Orthonormal() {}

  /**
   * Gram-Schmidt over rows [from, to), leaving out collinear factors.
   *
   * @param ridge the penalty on each slope, as a share of the largest factor's sum of squares.
   *     Ridge regression is least squares with one more row for each factor, so the vectors carry
   *     those rows at their end
   */
  static List<double[]> basis(double[][] factors, int from, int to, double ridge) {
    List<double[]> centred = new ArrayList<>();
    double largest = 0;
    for (double[] factor : factors) {
      double mean = Arrays.stream(factor, from, to).sum() / (to - from);
      double[] moves = Arrays.stream(factor).map(value -> value - mean).toArray();
      centred.add(moves);
      largest = Math.max(largest, dot(moves, moves, from, to));
    }
    double penalty = ridge == 0 ? 0 : ridge * largest;
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < factors.length; k++) {
      int periods = factors[k].length;
      double[] q = Arrays.copyOf(centred.get(k), periods + factors.length);
      q[periods + k] = Math.sqrt(penalty);
      ToDoubleFunction<double[]> product =
          other -> dot(q, other, from, to) + dot(q, other, periods, q.length);
      for (double[] earlier : basis) {
        Dense.addScaled(q, -product.applyAsDouble(earlier), earlier);
      }
      double squares = product.applyAsDouble(q);
      if (squares > COLLINEAR * dot(factors[k], factors[k], from, to)) {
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
