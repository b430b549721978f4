package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.Arrays;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;

/**
 * Each lane's X* = diag(w) L + diag(1 − w) F V'. It is never formed: L, F and V are shared by the
 * lanes.
 */
final class LanePanel {
  private final int periods;
  private final int width;
  private final LaneMatrix rows;
  private final LaneMatrix columns;
  private final float[] w;
  private final float[] scaled;
  private final float[] common;
  private final float[] scores;
  private Optional<Kept> kept = Optional.empty();

  private record Kept(LaneMatrix v, LaneMatrix vTransposed, LaneMatrix f, LaneMatrix fTransposed) {}

  /** A panel whose multipliers are read from w, as it stands at each product. */
  LanePanel(RotatedPanel panel, float[] w) {
    periods = panel.periods();
    width = panel.width();
    rows = new LaneMatrix(panel.rows());
    columns = new LaneMatrix(panel.columns());
    this.w = w;
    scaled = Lanes.allocate(Lanes.padded(periods));
    common = Lanes.allocate(Lanes.padded(Math.max(periods, width)));
    scores = Lanes.allocate(Lanes.padded(width));
  }

  void keep(Hypothesis hypothesis) {
    Arrays.fill(common, 0);
    double[][] v = hypothesis.directions();
    double[][] f = hypothesis.components();
    kept =
        v.length == 0
            ? Optional.empty()
            : Optional.of(
                new Kept(
                    new LaneMatrix(Dense.transpose(v)),
                    new LaneMatrix(v),
                    new LaneMatrix(Dense.transpose(f)),
                    new LaneMatrix(f)));
  }

  /** y = X* x. */
  void multiply(float[] x, float[] y) {
    rows.multiply(x, y);
    if (kept.isPresent()) {
      kept.get().vTransposed().multiply(x, scores);
      kept.get().f().multiply(scores, common);
    }
    scramble(y);
  }

  /** x = X*' y. Overwrites y. */
  void multiplyTransposed(float[] y, float[] x) {
    split(y);
    columns.multiply(scaled, x);
    if (kept.isPresent()) {
      kept.get().fTransposed().multiply(y, scores);
      kept.get().v().multiply(scores, common);
      addCommon(x);
    }
  }

  private void scramble(float[] y) {
    for (int t = 0; t < periods; t++) {
      FloatVector part = fromArray(SPECIES, common, at(t));
      fromArray(SPECIES, y, at(t))
          .sub(part)
          .fma(fromArray(SPECIES, w, at(t)), part)
          .intoArray(y, at(t));
    }
  }

  private void split(float[] y) {
    for (int t = 0; t < periods; t++) {
      FloatVector value = fromArray(SPECIES, y, at(t));
      FloatVector part = value.mul(fromArray(SPECIES, w, at(t)));
      part.intoArray(scaled, at(t));
      value.sub(part).intoArray(y, at(t));
    }
  }

  private void addCommon(float[] x) {
    for (int c = 0; c < width; c++) {
      fromArray(SPECIES, x, at(c)).add(fromArray(SPECIES, common, at(c))).intoArray(x, at(c));
    }
  }
}
