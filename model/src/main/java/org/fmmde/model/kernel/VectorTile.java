package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A {@link Tile} on the Vector API. Four rows of two vectors make eight sums, which cover the
 * latency of two multiply-add units. With twelve, the JIT compiler runs out of AVX2's registers,
 * and the speed halves.
 */
final class VectorTile implements Tile {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** So many rows of both operands stay in the first-level cache while a block is worked. */
  private static final int DEPTH = 64;

  @Override
  public void add(float[] a, float[] b, int from, int to, float[] block) {
    for (int start = from; start < to; start += DEPTH) {
      for (int j = 0; j < SIDE; j += 2 * LANES) {
        for (int i = 0; i < SIDE; i += 4) {
          addFourRows(a, b, start, Math.min(to, start + DEPTH), block, i, j);
        }
      }
    }
  }

  private static void addFourRows(
      float[] a, float[] b, int from, int to, float[] block, int i, int j) {
    int at = i * SIDE + j;
    FloatVector s00 = fromArray(SPECIES, block, at);
    FloatVector s01 = fromArray(SPECIES, block, at + LANES);
    FloatVector s10 = fromArray(SPECIES, block, at + SIDE);
    FloatVector s11 = fromArray(SPECIES, block, at + SIDE + LANES);
    FloatVector s20 = fromArray(SPECIES, block, at + 2 * SIDE);
    FloatVector s21 = fromArray(SPECIES, block, at + 2 * SIDE + LANES);
    FloatVector s30 = fromArray(SPECIES, block, at + 3 * SIDE);
    FloatVector s31 = fromArray(SPECIES, block, at + 3 * SIDE + LANES);
    for (int row = from * SIDE; row < to * SIDE; row += SIDE) {
      FloatVector b0 = fromArray(SPECIES, b, row + j);
      FloatVector b1 = fromArray(SPECIES, b, row + j + LANES);
      FloatVector factor = broadcast(SPECIES, a[row + i]);
      s00 = factor.fma(b0, s00);
      s01 = factor.fma(b1, s01);
      factor = broadcast(SPECIES, a[row + i + 1]);
      s10 = factor.fma(b0, s10);
      s11 = factor.fma(b1, s11);
      factor = broadcast(SPECIES, a[row + i + 2]);
      s20 = factor.fma(b0, s20);
      s21 = factor.fma(b1, s21);
      factor = broadcast(SPECIES, a[row + i + 3]);
      s30 = factor.fma(b0, s30);
      s31 = factor.fma(b1, s31);
    }
    s00.intoArray(block, at);
    s01.intoArray(block, at + LANES);
    s10.intoArray(block, at + SIDE);
    s11.intoArray(block, at + SIDE + LANES);
    s20.intoArray(block, at + 2 * SIDE);
    s21.intoArray(block, at + 2 * SIDE + LANES);
    s30.intoArray(block, at + 3 * SIDE);
    s31.intoArray(block, at + 3 * SIDE + LANES);
  }
}
