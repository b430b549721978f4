package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;

/**
 * Each lane's X* = diag(w) L − diag(w − 1) F V'. It is never formed: L, F and V are shared by the
 * lanes.
 */
final class LanePanel {
  private final int periods;
  private final LaneMatrix rows;
  private final LaneMatrix columns;
  private final float[] w;
  private final float[] score = Lanes.allocate(1);
  private final float[] scaled;
  private final List<Kept> kept = new ArrayList<>();

  /** A column of V and of F, the same in every lane, and that of diag(w − 1) F. */
  private record Kept(float[] direction, float[] component, float[] excess) {}

  /** A panel whose multipliers are read from w. */
  LanePanel(RotatedPanel panel, float[] w) {
    periods = Lanes.padded(panel.periods());
    rows = new LaneMatrix(panel.rows());
    columns = new LaneMatrix(panel.columns());
    this.w = w;
    scaled = Lanes.allocate(periods);
  }

  void keep(Hypothesis step) {
    kept.clear();
    for (int k = 0; k < step.kept(); k++) {
      float[] direction = Lanes.spread(step.directions()[k]);
      kept.add(new Kept(direction, Lanes.spread(step.components()[k]), Lanes.allocate(periods)));
    }
  }

  /** Takes in new values of w. */
  void scramble() {
    for (Kept one : kept) {
      float[] component = one.component();
      float[] excess = one.excess();
      for (int i = at(0); i < excess.length; i += WIDTH) {
        FloatVector value = fromArray(SPECIES, component, i);
        value.mul(fromArray(SPECIES, w, i)).sub(value).intoArray(excess, i);
      }
    }
  }

  /** y = X* x. */
  void multiply(float[] x, float[] y) {
    rows.multiply(x, scaled);
    scale(scaled, y);
    for (Kept one : kept) {
      Lanes.dot(x, one.direction(), score, 0);
      Lanes.subtractScaled(y, score, 0, one.excess());
    }
  }

  /** x = X*' y. */
  void multiplyTransposed(float[] y, float[] x) {
    scale(y, scaled);
    columns.multiply(scaled, x);
    for (Kept one : kept) {
      Lanes.dot(y, one.excess(), score, 0);
      Lanes.subtractScaled(x, score, 0, one.direction());
    }
  }

  private void scale(float[] from, float[] to) {
    for (int i = at(0); i < to.length; i += WIDTH) {
      fromArray(SPECIES, from, i).mul(fromArray(SPECIES, w, i)).intoArray(to, i);
    }
  }
}
