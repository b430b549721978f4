package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Arrays in which every entry is a vector of floats, one lane for each replicate of a batch.
 *
 * <p>Putting replicates, and not a matrix row, across the lanes means that no loop has a ragged
 * tail or a sum across lanes, that symmetry and triangles are easy to use, and that the same code
 * suits any vector width.
 *
 * <p>No method of ours takes or returns a vector. The JIT compiler always inlines the Vector API's
 * own methods, but ours only within a budget, and a vector that crosses a real call is allocated on
 * the heap.
 */
final class Lanes {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  /**
   * With an array's 16-byte header, this many floats put entry 0 at 64 bytes from the start of the
   * object.
   */
  private static final int PAD = 12;

  private Lanes() {}

  static float[] allocate(int entries) {
    return new float[PAD + Math.multiplyExact(entries, WIDTH)];
  }

  /** Loops take entries eight at a time; the surplus ones are zero. */
  static int padded(int entries) {
    return (entries + 7) & -8;
  }

  static int index(int entry, int lane) {
    return PAD + entry * WIDTH + lane;
  }

  static int at(int entry) {
    return PAD + entry * WIDTH;
  }

  /** result[slot] = a · b. */
  static void dot(float[] a, float[] b, int entries, float[] result, int slot) {
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    for (int i = 0; i < entries; i += 4) {
      s0 = fromArray(SPECIES, a, at(i)).fma(fromArray(SPECIES, b, at(i)), s0);
      s1 = fromArray(SPECIES, a, at(i + 1)).fma(fromArray(SPECIES, b, at(i + 1)), s1);
      s2 = fromArray(SPECIES, a, at(i + 2)).fma(fromArray(SPECIES, b, at(i + 2)), s2);
      s3 = fromArray(SPECIES, a, at(i + 3)).fma(fromArray(SPECIES, b, at(i + 3)), s3);
    }
    s0.add(s1).add(s2.add(s3)).intoArray(result, at(slot));
  }

  /** y −= scales[slot] x. */
  static void subtractScaled(float[] y, float[] scales, int slot, float[] x, int entries) {
    FloatVector scale = fromArray(SPECIES, scales, at(slot)).mul(broadcast(SPECIES, -1f));
    for (int i = 0; i < entries; i++) {
      fromArray(SPECIES, x, at(i)).fma(scale, fromArray(SPECIES, y, at(i))).intoArray(y, at(i));
    }
  }
}
