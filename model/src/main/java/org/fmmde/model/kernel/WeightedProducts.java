package org.fmmde.model.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The weighted cross-products of a few long columns, in single precision.
 *
 * <p>Each is summed in {@link #STRIDE} interleaved chains of fused multiply-adds, which are then
 * added in order. So every vector width, and the scalar version, give the same bits.
 */
public final class WeightedProducts {
  static final int STRIDE = 32;

  private static final boolean VECTORISED = Kernel.best() == Kernel.VECTOR;

  private WeightedProducts() {}

  /** A column for some rows, padded with zeros to the length that the products need. */
  public static float[] column(int rows) {
    return new float[(rows + STRIDE - 1) / STRIDE * STRIDE];
  }

  /** The symmetric matrix of Σ_t weights[t] columns[a][t] columns[b][t], for {@link #column}s. */
  public static double[][] of(float[][] columns, float[] weights) {
    return of(columns, weights, VECTORISED);
  }

  static double[][] of(float[][] columns, float[] weights, boolean vectorised) {
    int whole = weights.length;
    double[][] products = new double[columns.length][columns.length];
    float[] weighted = new float[weights.length];
    float[] chains = new float[3 * STRIDE];
    for (int a = 0; a < columns.length; a++) {
      float[] column = columns[a];
      for (int t = 0; t < weighted.length; t++) {
        weighted[t] = weights[t] * column[t];
      }
      for (int b = 0; b <= a; b += 3) {
        float[][] three = {columns[b], columns[Math.min(a, b + 1)], columns[Math.min(a, b + 2)]};
        if (vectorised) {
          VectorChains.sum(weighted, three[0], three[1], three[2], whole, chains);
        } else {
          scalarChains(weighted, three, whole, chains);
        }
        for (int k = 0; k < 3 && b + k <= a; k++) {
          double sum = 0;
          for (int at = k * STRIDE; at < (k + 1) * STRIDE; at += 4) {
            sum += (chains[at] + chains[at + 1]) + (chains[at + 2] + chains[at + 3]);
          }

          products[a][b + k] = sum;
          products[b + k][a] = sum;
        }
      }
    }
    return products;
  }

  private static void scalarChains(float[] x, float[][] three, int length, float[] chains) {
    Arrays.fill(chains, 0);
    for (int k = 0; k < three.length; k++) {
      for (int t = 0; t < length; t++) {
        int at = k * STRIDE + t % STRIDE;
        chains[at] = Tile.fma(x[t], three[k][t], chains[at]);
      }
    }
  }

  /** A class of its own, so that it is loaded only where the Vector API is. */
  private static final class VectorChains {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    /** Six sums at once nearly cover the latency of the multiply-add units. */
    static void sum(float[] x, float[] p, float[] q, float[] r, int length, float[] chains) {
      int lanes = SPECIES.length();
      for (int chain = 0; chain < STRIDE; chain += 2 * lanes) {
        FloatVector p0 = FloatVector.zero(SPECIES);
        FloatVector p1 = p0;
        FloatVector q0 = p0;
        FloatVector q1 = p0;
        FloatVector r0 = p0;
        FloatVector r1 = p0;
        for (int t = chain; t < length; t += STRIDE) {
          FloatVector x0 = FloatVector.fromArray(SPECIES, x, t);
          FloatVector x1 = FloatVector.fromArray(SPECIES, x, t + lanes);
          p0 = x0.fma(FloatVector.fromArray(SPECIES, p, t), p0);
          p1 = x1.fma(FloatVector.fromArray(SPECIES, p, t + lanes), p1);
          q0 = x0.fma(FloatVector.fromArray(SPECIES, q, t), q0);
          q1 = x1.fma(FloatVector.fromArray(SPECIES, q, t + lanes), q1);
          r0 = x0.fma(FloatVector.fromArray(SPECIES, r, t), r0);
          r1 = x1.fma(FloatVector.fromArray(SPECIES, r, t + lanes), r1);
        }
        p0.intoArray(chains, chain);
        p1.intoArray(chains, chain + lanes);
        q0.intoArray(chains, STRIDE + chain);
        q1.intoArray(chains, STRIDE + chain + lanes);
        r0.intoArray(chains, 2 * STRIDE + chain);
        r1.intoArray(chains, 2 * STRIDE + chain + lanes);
      }
    }
  }
}
