package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fmmde.model.kernel.Lanes.PAD;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;
import static org.fmmde.model.kernel.Lanes.at;
import static org.fmmde.model.kernel.Lanes.index;

/**
 * The leading columns of a {@link RowPanel}'s Γ*. Each lane takes one column, so they share their
 * passes through W and the panel, and cost about half as much as they would one at a time.
 */
final class RowBlock {
  private final int periods;
  private final int kept;
  private final float[] w;
  private final RowWeights weights;
  private final LaneMatrix keptColumns;
  private final LaneMatrix restColumns;

  /** For each pass, the block's columns of F and those of E, with 0 in the other's lanes. */
  private final float[][] keptLanes;

  private final float[][] restLanes;
  private final float[] zeros;
  private final float[] lanes;
  private final float[] weighted;
  private final float[] products;
  private final double[][] columns;

  /** A block whose multipliers are read from w. */
  RowBlock(StepAxes.Turned turned, float[] w, RowWeights weights) {
    periods = turned.periods();
    kept = turned.kept().length;
    this.w = w;
    this.weights = weights;
    keptColumns = new LaneMatrix(turned.kept());
    restColumns = new LaneMatrix(turned.rest());
    zeros = Lanes.allocate(Lanes.padded(periods));
    lanes = zeros.clone();
    weighted = zeros.clone();
    products = Lanes.allocate(Lanes.padded(turned.width()));
    columns = new double[turned.block()][turned.width()];
    keptLanes = new float[columns.length / WIDTH][lanes.length];
    restLanes = new float[columns.length / WIDTH][lanes.length];
    for (int c = 0; c < columns.length; c++) {
      double[] column = c < kept ? turned.kept()[c] : turned.rest()[c - kept];
      float[] into = (c < kept ? keptLanes : restLanes)[c / WIDTH];
      for (int t = 0; t < periods; t++) {
        into[index(t, c % WIDTH)] = (float) column[t];
      }
    }
  }

  /** The present replicate's columns, which the next call overwrites. */
  double[][] columns() {
    for (int pass = 0; pass < keptLanes.length; pass++) {
      scramble(restLanes[pass], keptLanes[pass]);
      weights.multiplyLanes(lanes, weighted);
      keptColumns.multiply(weighted, products);
      collect(pass, 0, kept);
      scramble(weighted, zeros);
      restColumns.multiply(lanes, products);
      collect(pass, kept, columns[0].length);
    }
    return columns;
  }

  private void collect(int pass, int from, int to) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double[] column = columns[pass * WIDTH + lane];
      for (int i = from; i < to; i++) {
        column[i] = products[index(i - from, lane)];
      }
    }
  }

  /** Sets the lanes to diag(w) x + y. */
  private void scramble(float[] x, float[] y) {
    for (int t = 0; t < periods; t++) {
      broadcast(SPECIES, w[PAD + t])
          .fma(fromArray(SPECIES, x, at(t)), fromArray(SPECIES, y, at(t)))
          .intoArray(lanes, at(t));
    }
  }
}
