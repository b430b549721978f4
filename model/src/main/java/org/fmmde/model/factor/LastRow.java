package org.fmmde.model.factor;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.kernel.Dense;

/**
 * How some factors come from one row of a window. Each array has an entry for every predictor,
 * which is 0 for one that has no part.
 *
 * @param loadings by factor
 * @param x the row, standardised
 */
public record LastRow(double[][] loadings, double[] x) {
  public static final LastRow NONE = new LastRow(new double[0][], new double[0]);

  /** The row that {@link #packed} gave. */
  public static LastRow unpack(double[][] matrix) {
    return new LastRow(Arrays.copyOf(matrix, matrix.length - 1), matrix[matrix.length - 1]);
  }

  /** The loadings and then the row, as one matrix. */
  public double[][] packed() {
    return ArrayUtils.add(loadings, x);
  }

  public double factor(int k) {
    return Dense.dot(loadings[k], x);
  }

  /** What each predictor adds to a weighted sum of the factors. */
  public double[] contributions(double[] slopes) {
    double[] parts = Dense.combine(slopes, loadings);
    Arrays.setAll(parts, i -> parts[i] * x[i]);
    return parts;
  }
}
