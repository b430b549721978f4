package org.fmmde.model.kernel;

import java.util.Arrays;

/**
 * One replicate's panel in the coordinates of {@link StepAxes}, where X* = [F, diag(w) E], and its
 * Γ* = X*' W* X*. Neither is formed.
 */
final class RowPanel {
  private final int width;
  private final int kept;
  private final float[] w;
  private final RowWeights weights;
  private final RowColumns keptColumns;
  private final RowColumns restColumns;
  private final float[] component;
  private final float[] weighted;

  /** A panel whose multipliers are read from w. */
  RowPanel(StepAxes.Turned turned, float[] w, RowWeights weights) {
    width = turned.width();
    kept = turned.kept().length;
    this.w = w;
    this.weights = weights;
    keptColumns = new RowColumns(turned.kept(), turned.periods());
    restColumns = new RowColumns(turned.rest(), turned.periods());
    component = Lanes.row(turned.periods());
    weighted = component.clone();
  }

  /** X* x, as a {@link Lanes#row} that the next call overwrites. */
  float[] component(double[] x) {
    Arrays.fill(component, 0);
    restColumns.addTo(component, x, kept);
    scramble(component);
    keptColumns.addTo(component, x, 0);
    return component;
  }

  /** Γ* x. */
  double[] applyGamma(double[] x) {
    weights.multiply(component(x), weighted);
    double[] result = new double[width];
    keptColumns.dots(weighted, result, 0);
    scramble(weighted);
    restColumns.dots(weighted, result, kept);
    return result;
  }

  private void scramble(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= w[i];
    }
  }
}
