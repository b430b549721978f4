package org.fmmde.model.kernel;

import java.util.Arrays;
import org.fmmde.model.RandomStream;

/**
 * One step of the sequential test: the components that are kept, and the rest of the panel, which
 * the bootstrap scrambles. With F = L V the kept components, a replicate's panel is X* = F V' +
 * diag(w) (L − F V').
 *
 * @param directions V', the kept eigenvectors
 * @param components F'
 * @param keptGram F F'
 * @param residualGram L L' − F F'
 * @param lags L, the lags in the statistic
 */
public record Hypothesis(
    RotatedPanel panel,
    double[][] directions,
    double[][] components,
    double[][] keptGram,
    double[][] residualGram,
    int k0,
    int lags,
    Multipliers multipliers) {

  /** The first step, at which no component is kept. */
  public static Hypothesis noFactors(
      RotatedPanel panel, double[][] gram, int k0, int lags, Multipliers multipliers) {
    return new Hypothesis(
        panel,
        new double[0][],
        new double[0][],
        new double[gram.length][gram.length],
        gram,
        k0,
        lags,
        multipliers);
  }

  /** The next step, at which the component along one more eigenvector is kept. */
  public Hypothesis keeping(double[] direction) {
    double[] component = panel.times(direction);
    double[][] kept = Dense.copy(keptGram);
    double[][] residual = Dense.copy(residualGram);
    for (int t = 0; t < component.length; t++) {
      Dense.addScaled(kept[t], component[t], component);
      Dense.addScaled(residual[t], -component[t], component);
    }
    return new Hypothesis(
        panel,
        append(directions, direction),
        append(components, component),
        kept,
        residual,
        k0,
        lags,
        multipliers);
  }

  /** The number of kept components, which is also the index, from 0, of the one under test. */
  int kept() {
    return directions.length;
  }

  /**
   * A unit vector for Lanczos to start from: random in the panel's row space, and leaning to each
   * kept direction.
   */
  double[] start() {
    RandomStream random = RandomStream.of(k0, kept());
    double[] mix = new double[panel.periods()];
    Arrays.setAll(mix, t -> random.uniform(-1, 1));
    double[] start = Dense.combine(mix, panel.rows());
    for (double[] direction : directions) {
      Dense.addScaled(start, -Dense.dot(start, direction), direction);
    }
    Dense.normalise(start);
    for (double[] direction : directions) {
      Dense.addScaled(start, 0.2, direction);
    }
    Dense.normalise(start);
    return start;
  }

  private static double[][] append(double[][] rows, double[] row) {
    double[][] longer = Arrays.copyOf(rows, rows.length + 1);
    longer[rows.length] = row;
    return longer;
  }
}
