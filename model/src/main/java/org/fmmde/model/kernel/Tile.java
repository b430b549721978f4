package org.fmmde.model.kernel;

/**
 * The inner step of the dense products: a square block of A'B, over some rows of A and B. It works
 * in single precision, which is twice as fast, and ample for the distances and the well-conditioned
 * systems that it serves.
 *
 * <p>Each entry is one chain of fused multiply-adds in the order of the rows, so every vector
 * width, and the scalar version, give the same bits.
 */
interface Tile {
  /** The side of a block: two of the widest vectors, and a multiple of every narrower one. */
  int SIDE = 32;

  /** The fastest version that this JVM can run. */
  Tile BEST = Kernel.best() == Kernel.VECTOR ? new VectorTile() : Tile::scalar;

  /**
   * block[i][j] += Σ a[k][i] b[k][j], for k in [from, to). All three arrays hold rows of {@link
   * #SIDE} entries.
   */
  void add(float[] a, float[] b, int from, int to, float[] block);

  /** The definition. */
  static void scalar(float[] a, float[] b, int from, int to, float[] block) {
    for (int k = from; k < to; k++) {
      for (int i = 0; i < SIDE; i++) {
        float factor = a[k * SIDE + i];
        for (int j = 0; j < SIDE; j++) {
          block[i * SIDE + j] = fma(factor, b[k * SIDE + j], block[i * SIDE + j]);
        }
      }
    }
  }

  /**
   * The bits of {@link Math#fma} without its instruction. The product is exact in double precision.
   * Rounding the sum twice errs only where it lands midway between two floats, and there it is
   * first moved toward its exact value (rounding to odd: Boldo and Melquiond 2008).
   */
  static float fused(float a, float b, float c) {
    double product = (double) a * b;
    double sum = product + c;
    if ((Double.doubleToRawLongBits(sum) & 0xFFF_FFFFL) == 0) {
      double part = sum - product;
      double error = (product - (sum - part)) + (c - part);
      sum = error > 0 ? Math.nextUp(sum) : error < 0 ? Math.nextDown(sum) : sum;
    }
    return (float) sum;
  }

  /** A fused multiply-add, which Java makes very slowly where the processor has none. */
  static float fma(float a, float b, float c) {
    return Kernel.FUSES ? Math.fma(a, b, c) : fused(a, b, c);
  }
}
