package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Each lane's W*, the matrix of {@link LagWeights#mddm}, up to a constant factor.
 *
 * <p>Before centring, W(s, t) = −Σ_j D(s − j, t − j) / m_j², a filter along each diagonal of D. So
 * D is made and used one diagonal at a time, inside the first-level cache. Only the lower triangle
 * is stored, with its diagonal halved, in blocks of four rows: a product reads each entry once and
 * uses it twice.
 */
final class LaneWeights {
  private final int periods;
  private final int k0;
  private final float[] taps;
  private final float[][] blocks;

  /** k0 zeros, then one diagonal of D. */
  private final float[] diagonal;

  private final float[] filtered;
  private final float[] rowSums;

  /** The last k0 rows of D, last first, which the longer lags leave out of their means. */
  private final float[][] lastRows;

  /** Entry j holds each row's centring term, summed over lags 1..j. */
  private final float[][] centring;

  LaneWeights(int periods, int k0) {
    this.periods = periods;
    this.k0 = k0;
    int padded = Lanes.padded(periods);
    taps = new float[k0];
    for (int lag = 1; lag <= k0; lag++) {
      taps[k0 - lag] = tap(lag);
    }
    blocks = new float[(periods + 3) / 4][];
    Arrays.setAll(blocks, block -> Lanes.allocate(16 * (block + 1)));
    diagonal = Lanes.allocate(k0 + padded);
    filtered = Lanes.allocate(padded);
    rowSums = Lanes.allocate(padded);
    lastRows = new float[k0][];
    Arrays.setAll(lastRows, row -> Lanes.allocate(padded));
    centring = new float[k0 + 1][];
    Arrays.setAll(centring, lag -> Lanes.allocate(padded));
  }

  /** −1 / m², scaled so that W's eigenvalues stay well inside the range of a float. */
  private float tap(int lag) {
    double m = periods - lag;
    return (float) (-1 / (m * m * k0));
  }

  /** Builds W for the lanes' choices of multiplier, u. */
  void build(LaneDistances distances, float[] u) {
    Arrays.fill(rowSums, 0);
    for (int offset = 1; offset < periods; offset++) {
      distances.diagonal(offset, u, diagonal, k0, rowSums);
      keepLastRows(offset);
      for (int t = 0; t < periods - offset; t += 8) {
        filter(t);
      }
      scatter(offset);
    }
    for (int lag = 1; lag <= k0; lag++) {
      accumulateCentring(lag);
    }
    for (int s = 0; s < periods; s++) {
      // Whole blocks take the columns between the first k0 and their own.
      int corner = s + 4 - (s & 3) <= periods ? Math.max(k0, s & -4) : k0;
      if ((s & 3) == 3) {
        centreBlock(s - 3);
      }
      centreRow(s, 0, Math.min(s, k0));
      centreRow(s, corner, s);
      System.arraycopy(
          centring[Math.min(s, k0)], at(s), blocks[s >> 2], at(4 * s + (s & 3)), Lanes.WIDTH);
    }
  }

  private void keepLastRows(int offset) {
    for (int row = 0; row < k0 && row < periods - offset; row++) {
      int t = periods - 1 - row - offset;
      fromArray(SPECIES, diagonal, at(k0 + t)).intoArray(lastRows[row], at(t));
    }
  }

  private void filter(int t) {
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    FloatVector s4 = zero(SPECIES);
    FloatVector s5 = zero(SPECIES);
    FloatVector s6 = zero(SPECIES);
    FloatVector s7 = zero(SPECIES);
    for (int j = 0; j < taps.length; j++) {
      FloatVector tap = broadcast(SPECIES, taps[j]);
      s0 = fromArray(SPECIES, diagonal, at(t + j)).fma(tap, s0);
      s1 = fromArray(SPECIES, diagonal, at(t + j + 1)).fma(tap, s1);
      s2 = fromArray(SPECIES, diagonal, at(t + j + 2)).fma(tap, s2);
      s3 = fromArray(SPECIES, diagonal, at(t + j + 3)).fma(tap, s3);
      s4 = fromArray(SPECIES, diagonal, at(t + j + 4)).fma(tap, s4);
      s5 = fromArray(SPECIES, diagonal, at(t + j + 5)).fma(tap, s5);
      s6 = fromArray(SPECIES, diagonal, at(t + j + 6)).fma(tap, s6);
      s7 = fromArray(SPECIES, diagonal, at(t + j + 7)).fma(tap, s7);
    }
    s0.intoArray(filtered, at(t));
    s1.intoArray(filtered, at(t + 1));
    s2.intoArray(filtered, at(t + 2));
    s3.intoArray(filtered, at(t + 3));
    s4.intoArray(filtered, at(t + 4));
    s5.intoArray(filtered, at(t + 5));
    s6.intoArray(filtered, at(t + 6));
    s7.intoArray(filtered, at(t + 7));
  }

  private void scatter(int offset) {
    for (int s = offset; s < periods; s++) {
      fromArray(SPECIES, filtered, at(s - offset))
          .intoArray(blocks[s >> 2], at(4 * (s - offset) + (s & 3)));
    }
  }

  private void accumulateCentring(int lag) {
    int m = periods - lag;
    float[] dropped = lastRows[lag - 1];
    FloatVector total = zero(SPECIES);
    for (int t = 0; t < m; t++) {
      FloatVector sum = fromArray(SPECIES, rowSums, at(t)).sub(fromArray(SPECIES, dropped, at(t)));
      sum.intoArray(rowSums, at(t));
      total = total.add(sum);
    }
    FloatVector halfMean = total.mul(broadcast(SPECIES, 0.5f / m));
    FloatVector scale = broadcast(SPECIES, -tap(lag) / m);
    float[] before = centring[lag - 1];
    float[] after = centring[lag];
    for (int t = 0; t < m; t++) {
      fromArray(SPECIES, rowSums, at(t))
          .sub(halfMean)
          .fma(scale, fromArray(SPECIES, before, at(t + lag)))
          .intoArray(after, at(t + lag));
    }
  }

  /** Lag j reaches column t only where j ≤ t, so the first k0 columns take partial sums. */
  private void centreRow(int s, int from, int to) {
    float[] block = blocks[s >> 2];
    for (int t = from; t < to; t++) {
      float[] terms = centring[Math.min(t, k0)];
      int entry = at(4 * t + (s & 3));
      fromArray(SPECIES, terms, at(s))
          .add(fromArray(SPECIES, terms, at(t)))
          .add(fromArray(SPECIES, block, entry))
          .intoArray(block, entry);
    }
  }

  private void centreBlock(int row) {
    float[] block = blocks[row >> 2];
    float[] terms = centring[k0];
    FloatVector c0 = fromArray(SPECIES, terms, at(row));
    FloatVector c1 = fromArray(SPECIES, terms, at(row + 1));
    FloatVector c2 = fromArray(SPECIES, terms, at(row + 2));
    FloatVector c3 = fromArray(SPECIES, terms, at(row + 3));
    for (int t = k0; t < row; t++) {
      FloatVector column = fromArray(SPECIES, terms, at(t));
      FloatVector w0 = column.add(c0).add(fromArray(SPECIES, block, at(4 * t)));
      FloatVector w1 = column.add(c1).add(fromArray(SPECIES, block, at(4 * t + 1)));
      FloatVector w2 = column.add(c2).add(fromArray(SPECIES, block, at(4 * t + 2)));
      FloatVector w3 = column.add(c3).add(fromArray(SPECIES, block, at(4 * t + 3)));
      w0.intoArray(block, at(4 * t));
      w1.intoArray(block, at(4 * t + 1));
      w2.intoArray(block, at(4 * t + 2));
      w3.intoArray(block, at(4 * t + 3));
    }
  }

  /** y = W x. */
  void multiply(float[] x, float[] y) {
    Arrays.fill(y, 0);
    for (int block = 0; block < blocks.length; block++) {
      multiplyBlock(blocks[block], 4 * block, x, y);
    }
  }

  private static void multiplyBlock(float[] block, int row, float[] x, float[] y) {
    FloatVector x0 = fromArray(SPECIES, x, at(row));
    FloatVector x1 = fromArray(SPECIES, x, at(row + 1));
    FloatVector x2 = fromArray(SPECIES, x, at(row + 2));
    FloatVector x3 = fromArray(SPECIES, x, at(row + 3));
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    for (int t = 0; t < row + 4; t++) {
      FloatVector v = fromArray(SPECIES, x, at(t));
      FloatVector w0 = fromArray(SPECIES, block, at(4 * t));
      FloatVector w1 = fromArray(SPECIES, block, at(4 * t + 1));
      FloatVector w2 = fromArray(SPECIES, block, at(4 * t + 2));
      FloatVector w3 = fromArray(SPECIES, block, at(4 * t + 3));
      s0 = w0.fma(v, s0);
      s1 = w1.fma(v, s1);
      s2 = w2.fma(v, s2);
      s3 = w3.fma(v, s3);
      w3.fma(x3, w2.fma(x2, w1.fma(x1, w0.fma(x0, fromArray(SPECIES, y, at(t))))))
          .intoArray(y, at(t));
    }
    fromArray(SPECIES, y, at(row)).add(s0).intoArray(y, at(row));
    fromArray(SPECIES, y, at(row + 1)).add(s1).intoArray(y, at(row + 1));
    fromArray(SPECIES, y, at(row + 2)).add(s2).intoArray(y, at(row + 2));
    fromArray(SPECIES, y, at(row + 3)).add(s3).intoArray(y, at(row + 3));
  }
}
