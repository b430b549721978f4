package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static org.fmmde.model.kernel.Lanes.PAD;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Some long columns in single precision. They are stored in blocks of four, one vector of each in
 * turn, so that a product reads memory straight through.
 */
final class RowColumns {
  private final int count;
  private final float[][] blocks;

  /** One number for each column of the blocks. */
  private final double[] padded;

  RowColumns(double[][] columns, int periods) {
    count = columns.length;
    blocks = new float[(count + 3) / 4][];
    Arrays.setAll(blocks, block -> Lanes.allocate(4 * Lanes.vectors(periods)));
    padded = new double[4 * blocks.length];
    for (int c = 0; c < count; c++) {
      float[] block = blocks[c >> 2];
      double[] column = columns[c];
      int first = PAD + (c & 3) * WIDTH;
      for (int t = 0; t < periods; t++) {
        block[first + t + 3 * (t & -WIDTH)] = (float) column[t];
      }
    }
  }

  /** Writes each column's inner product with a row, from some index on. */
  void dots(float[] x, double[] result, int from) {
    for (int block = 0; block < blocks.length; block++) {
      dotFour(blocks[block], x, padded, 4 * block);
    }
    System.arraycopy(padded, 0, result, from, count);
  }

  /** Adds the columns to a row, each times its weight. The weights stand from some index on. */
  void addTo(float[] y, double[] weights, int from) {
    System.arraycopy(weights, from, padded, 0, count);
    for (int block = 0; block < blocks.length; block++) {
      addFour(blocks[block], y, padded, 4 * block);
    }
  }

  private static void dotFour(float[] block, float[] x, double[] dots, int first) {
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    int length = x.length - PAD;
    for (int t = 0; t < length; t += WIDTH) {
      FloatVector v = fromArray(SPECIES, x, PAD + t);
      s0 = v.fma(fromArray(SPECIES, block, 4 * t + PAD), s0);
      s1 = v.fma(fromArray(SPECIES, block, 4 * t + PAD + WIDTH), s1);
      s2 = v.fma(fromArray(SPECIES, block, 4 * t + PAD + 2 * WIDTH), s2);
      s3 = v.fma(fromArray(SPECIES, block, 4 * t + PAD + 3 * WIDTH), s3);
    }
    dots[first] = s0.reduceLanes(ADD);
    dots[first + 1] = s1.reduceLanes(ADD);
    dots[first + 2] = s2.reduceLanes(ADD);
    dots[first + 3] = s3.reduceLanes(ADD);
  }

  private static void addFour(float[] block, float[] y, double[] weights, int first) {
    FloatVector w0 = broadcast(SPECIES, (float) weights[first]);
    FloatVector w1 = broadcast(SPECIES, (float) weights[first + 1]);
    FloatVector w2 = broadcast(SPECIES, (float) weights[first + 2]);
    FloatVector w3 = broadcast(SPECIES, (float) weights[first + 3]);
    int length = y.length - PAD;
    for (int t = 0; t < length; t += WIDTH) {
      FloatVector sum = fromArray(SPECIES, y, PAD + t);
      sum = w0.fma(fromArray(SPECIES, block, 4 * t + PAD), sum);
      sum = w1.fma(fromArray(SPECIES, block, 4 * t + PAD + WIDTH), sum);
      sum = w2.fma(fromArray(SPECIES, block, 4 * t + PAD + 2 * WIDTH), sum);
      sum = w3.fma(fromArray(SPECIES, block, 4 * t + PAD + 3 * WIDTH), sum);
      sum.intoArray(y, PAD + t);
    }
  }
}
