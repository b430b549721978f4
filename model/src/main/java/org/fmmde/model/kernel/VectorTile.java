package org.fmmde.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A {@link Tile} on the Vector API. Four rows of three vectors make twelve sums, which with their
 * operands fill the sixteen registers of AVX2, and cover the latency of two multiply-add units.
 */
final class VectorTile implements Tile {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** So many rows of both operands stay in the first-level cache while a block is worked. */
  private static final int DEPTH = 72;

  @Override
  public void add(double[] a, double[] b, int from, int to, double[] block) {
    for (int start = from; start < to; start += DEPTH) {
      for (int j = 0; j < SIDE; j += 3 * LANES) {
        for (int i = 0; i < SIDE; i += 4) {
          addFourRows(a, b, start, Math.min(to, start + DEPTH), block, i, j);
        }
      }
    }
  }

  private static void addFourRows(
      double[] a, double[] b, int from, int to, double[] block, int i, int j) {
    int at = i * SIDE + j;
    DoubleVector s00 = fromArray(SPECIES, block, at);
    DoubleVector s01 = fromArray(SPECIES, block, at + LANES);
    DoubleVector s02 = fromArray(SPECIES, block, at + 2 * LANES);
    DoubleVector s10 = fromArray(SPECIES, block, at + SIDE);
    DoubleVector s11 = fromArray(SPECIES, block, at + SIDE + LANES);
    DoubleVector s12 = fromArray(SPECIES, block, at + SIDE + 2 * LANES);
    DoubleVector s20 = fromArray(SPECIES, block, at + 2 * SIDE);
    DoubleVector s21 = fromArray(SPECIES, block, at + 2 * SIDE + LANES);
    DoubleVector s22 = fromArray(SPECIES, block, at + 2 * SIDE + 2 * LANES);
    DoubleVector s30 = fromArray(SPECIES, block, at + 3 * SIDE);
    DoubleVector s31 = fromArray(SPECIES, block, at + 3 * SIDE + LANES);
    DoubleVector s32 = fromArray(SPECIES, block, at + 3 * SIDE + 2 * LANES);
    for (int row = from * SIDE; row < to * SIDE; row += SIDE) {
      DoubleVector b0 = fromArray(SPECIES, b, row + j);
      DoubleVector b1 = fromArray(SPECIES, b, row + j + LANES);
      DoubleVector b2 = fromArray(SPECIES, b, row + j + 2 * LANES);
      DoubleVector factor = broadcast(SPECIES, a[row + i]);
      s00 = factor.fma(b0, s00);
      s01 = factor.fma(b1, s01);
      s02 = factor.fma(b2, s02);
      factor = broadcast(SPECIES, a[row + i + 1]);
      s10 = factor.fma(b0, s10);
      s11 = factor.fma(b1, s11);
      s12 = factor.fma(b2, s12);
      factor = broadcast(SPECIES, a[row + i + 2]);
      s20 = factor.fma(b0, s20);
      s21 = factor.fma(b1, s21);
      s22 = factor.fma(b2, s22);
      factor = broadcast(SPECIES, a[row + i + 3]);
      s30 = factor.fma(b0, s30);
      s31 = factor.fma(b1, s31);
      s32 = factor.fma(b2, s32);
    }
    s00.intoArray(block, at);
    s01.intoArray(block, at + LANES);
    s02.intoArray(block, at + 2 * LANES);
    s10.intoArray(block, at + SIDE);
    s11.intoArray(block, at + SIDE + LANES);
    s12.intoArray(block, at + SIDE + 2 * LANES);
    s20.intoArray(block, at + 2 * SIDE);
    s21.intoArray(block, at + 2 * SIDE + LANES);
    s22.intoArray(block, at + 2 * SIDE + 2 * LANES);
    s30.intoArray(block, at + 3 * SIDE);
    s31.intoArray(block, at + 3 * SIDE + LANES);
    s32.intoArray(block, at + 3 * SIDE + 2 * LANES);
  }
}
