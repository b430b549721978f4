package org.fmmde.model.kernel;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.RandomStream;

/**
 * One step of the sequential test: the components that are kept, and the rest of the panel, which
 * the bootstrap scrambles. With F = L V the kept components, a replicate's panel is X* = F V' +
 * diag(w) (L − F V').
 *
 * @param gram L L'
 * @param directions V', the kept eigenvectors
 * @param components F'
 * @param lags L, the lags in the statistic
 */
public record Hypothesis(
    RotatedPanel panel,
    double[][] gram,
    double[][] directions,
    double[][] components,
    int k0,
    int lags,
    Multipliers multipliers) {

  /** Rounds of the power method in {@link #start}. More would save Lanczos little. */
  private static final int LEANING_ROUNDS = 3;

  /** The first step, at which no component is kept. */
  public static Hypothesis noFactors(
      RotatedPanel panel, double[][] gram, int k0, int lags, Multipliers multipliers) {
    return new Hypothesis(panel, gram, new double[0][], new double[0][], k0, lags, multipliers);
  }

  /** The next step, at which the component along one more eigenvector is kept. */
  public Hypothesis keeping(double[] direction) {
    double[][] kept = ArrayUtils.add(directions, direction);
    double[][] scores = ArrayUtils.add(components, panel.times(direction));
    return new Hypothesis(panel, gram, kept, scores, k0, lags, multipliers);
  }

  /** Whether another step belongs to the same test. */
  boolean sharesTestWith(Hypothesis other) {
    return other.panel.equals(panel) && other.k0 == k0 && other.lags == lags;
  }

  /** Writes the first entries of one row of F F', and of the same row of L L' − F F'. */
  void splitGram(int row, int length, double[] kept, double[] residual) {
    Arrays.fill(kept, 0, length, 0);
    System.arraycopy(gram[row], 0, residual, 0, length);
    for (double[] component : components) {
      Dense.addScaled(kept, component[row], component, 0, length);
      Dense.addScaled(residual, -component[row], component, 0, length);
    }
  }

  /** The number of kept components, which is also the index, from 0, of the one under test. */
  int kept() {
    return directions.length;
  }

  /**
   * A unit vector for Lanczos to start from: random in the residual's row space, and leaning to its
   * directions of large variance and to each kept direction.
   */
  double[] start() {
    RandomStream random = RandomStream.of(k0, kept());
    double[] start = residualOf(Dense.vector(panel.periods(), t -> random.uniform(-1, 1)));
    for (int round = 0; round < LEANING_ROUNDS; round++) {
      start = residualOf(panel.times(start));
    }
    for (double[] direction : directions) {
      Dense.addScaled(start, 0.2, direction);
    }
    Dense.normalise(start);
    return start;
  }

  /** The unit vector along E' y, where E is the panel without its kept components. */
  private double[] residualOf(double[] y) {
    double[] x = withoutKept(Dense.combine(y, panel.rows()));
    Dense.normalise(x);
    return x;
  }

  /** The part of a vector that is at right angles to the kept directions. */
  double[] withoutKept(double[] vector) {
    double[] rest = vector.clone();
    for (double[] direction : directions) {
      Dense.addScaled(rest, -Dense.dot(rest, direction), direction);
    }
    return rest;
  }
}
