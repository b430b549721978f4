package org.fmmde.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Coordinates in which a step is easy to solve. The first are the kept directions, and the next are
 * the leading principal axes of what is left. The bootstrap removes all that was predictable there,
 * so a replicate's eigenvector lies mostly along the axes of largest variance.
 */
final class StepAxes {
  /** The most coordinates in a block. */
  private static final int LARGEST_BLOCK = 32;

  /** So many of the panel's principal axes stand for all of them in choosing a block. */
  private static final int KNOWN_AXES = LARGEST_BLOCK + 8;

  /** A block holds every axis that has more than this share of the largest one's variance. */
  private static final double LEAST_SHARE = 0.45;

  /** With fewer kept components than this, Lanczos is done as soon as a block would be. */
  private static final int LEAST_KEPT = 3;

  private final RotatedPanel panel;

  /** The panel's leading principal axes, each times the root of its variance. */
  private final double[][] axes;

  /**
   * A step's panel in the new coordinates.
   *
   * @param kept F', the first columns
   * @param rest E', the others
   * @param start {@link Hypothesis#start}
   * @param block how many leading coordinates hold nearly all of the eigenvector, in whole vectors;
   *     0 where a block would not pay, or the variance is spread too evenly for one
   * @param outside the largest variance outside the block, as a share of the residual's inside it
   */
  record Turned(double[][] kept, double[][] rest, double[] start, int block, double outside) {
    int periods() {
      return rest[0].length;
    }

    int width() {
      return start.length;
    }
  }

  StepAxes(RotatedPanel panel) {
    this.panel = panel;
    axes = new double[panel.width() > KNOWN_AXES ? KNOWN_AXES : 0][];
    if (axes.length > 0) {
      SymmetricEigen eigen = new SymmetricEigen(panel.crossProduct());
      double[] variances = eigen.values();
      for (int k = 0; k < axes.length; k++) {
        axes[k] = eigen.vector(k).clone();
        Dense.scale(axes[k], Math.sqrt(Math.max(0, variances[k])));
      }
    }
  }

  Turned turn(Hypothesis step) {
    int kept = step.kept();
    List<double[]> leading = new ArrayList<>(Arrays.asList(step.directions()));
    if (axes.length == 0 || kept < LEAST_KEPT) {
      return turn(step, leading, 0, 0);
    }
    double[][] rest = Arrays.stream(axes).map(step::withoutKept).toArray(double[][]::new);
    SymmetricEigen eigen = new SymmetricEigen(Dense.symmetricProduct(rest, Dense.transpose(rest)));
    double[] variances = eigen.values();
    for (int block = Lanes.vectors(kept + 2) * Lanes.WIDTH;
        block <= LARGEST_BLOCK;
        block += Lanes.WIDTH) {
      int inside = block - kept;
      if (variances[inside] < LEAST_SHARE * variances[0]) {
        for (int k = 0; k < inside; k++) {
          leading.add(Dense.combine(eigen.vector(k), rest));
        }
        return turn(
            step, leading, block, variances[inside] / Arrays.stream(variances, 0, inside).sum());
      }
    }
    return turn(step, leading, 0, 0);
  }

  /** Reflects the panel until some orthogonal directions are its first coordinates. */
  private Turned turn(Hypothesis step, List<double[]> leading, int block, double outside) {
    double[][] columns = Dense.copy(panel.columns());
    double[] start = step.start();
    List<Reflector> done = new ArrayList<>();
    for (double[] direction : leading) {
      double[] turned = direction.clone();
      done.forEach(reflector -> reflector.apply(turned));
      Reflector reflector = Reflector.of(turned, done.size());
      reflector.apply(start);
      reflector.applyToRows(columns, 0);
      done.add(reflector);
    }
    return new Turned(
        Arrays.copyOf(columns, step.kept()),
        Arrays.copyOfRange(columns, step.kept(), columns.length),
        start,
        block,
        outside);
  }
}
