package org.fmmde.model.factor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.RotatedPanel;
import org.fmmde.model.kernel.SymmetricEigen;

/**
 * The eigenvalues and components of one matrix X' W X. Components are computed when first asked
 * for.
 */
public final class Spectrum {
  private static final double RANK_TOLERANCE = 1e-10;

  private final double[][] x;
  private final RotatedPanel panel;
  private final UnaryOperator<double[]> weights;
  private final SymmetricEigen eigen;
  private final double[] eigenvalues;
  private final Map<Integer, Pair> pairs = new HashMap<>();

  private record Pair(double[] direction, double[] component, double[] loadings) {}

  Spectrum(double[][] x, RotatedPanel panel, double[][] matrix, UnaryOperator<double[]> weights) {
    this.x = x;
    this.panel = panel;
    this.weights = weights;
    eigen = new SymmetricEigen(matrix);
    eigenvalues = eigen.values();
  }

  /** n. */
  public int series() {
    return x.length;
  }

  /** T. */
  public int periods() {
    return panel.periods();
  }

  /** The min(T, n) leading eigenvalues, largest first. Any others are 0. */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** The number of eigenvalues above 1e-10 of the largest. */
  public int rank() {
    return (int)
        Arrays.stream(eigenvalues).filter(value -> value > RANK_TOLERANCE * eigenvalues[0]).count();
  }

  /** X m, for the eigenvector m at an index counted from 0. Callers share the array. */
  public double[] component(int index) {
    return pair(index).component();
  }

  /** The leading components. */
  public double[][] components(int count) {
    return Dense.rows(count, this::component);
  }

  /**
   * The eigenvector m, one entry a series. It has length 1, and its entry of largest size is
   * positive.
   */
  public double[] loadings(int index) {
    return pair(index).loadings().clone();
  }

  /** The eigenvector in the rotated panel's coordinates. */
  double[] direction(int index) {
    return pair(index).direction();
  }

  private Pair pair(int index) {
    return pairs.computeIfAbsent(index, this::solve);
  }

  /** With p = X m, the eigenvector is m = X' W p / λ. */
  private Pair solve(int index) {
    double[] direction = eigen.vector(index).clone();
    double[] weighted = weights.apply(panel.times(direction));
    double[] loadings =
        Arrays.stream(x).mapToDouble(column -> Dense.dot(column, weighted)).toArray();
    double largest = Arrays.stream(loadings).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    double sign = largest < 0 ? -1 : 1;
    Dense.scale(loadings, sign / Math.sqrt(Dense.dot(loadings, loadings)));
    Dense.scale(direction, sign);
    return new Pair(direction, panel.times(direction), loadings);
  }
}
