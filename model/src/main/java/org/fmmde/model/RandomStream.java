package org.fmmde.model;

import java.util.Arrays;

/**
 * Random numbers that are a pure function of a key, so that no schedule of work can change them.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood 2014). It is spelled out because results
 * must not depend on a library's version.
 */
public final class RandomStream {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private long state;
  private double spareNormal = Double.NaN;

  private RandomStream(long state) {
    this.state = state;
  }

  /** The stream of a key, such as (seed, origin, k0, step, replicate). */
  public static RandomStream of(long... key) {
    long state = 0;
    for (long part : key) {
      state = mix(state + GOLDEN_GAMMA + mix(part));
    }
    return new RandomStream(state);
  }

  /** The next 64 bits. */
  public long bits() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return (bits() >>> 11) * 0x1.0p-53;
  }

  /** Uniform on [low, high). */
  public double uniform(double low, double high) {
    return low + (high - low) * uniform();
  }

  /** Standard normal, by Marsaglia's polar method. */
  public double normal() {
    if (!Double.isNaN(spareNormal)) {
      double spare = spareNormal;
      spareNormal = Double.NaN;
      return spare;
    }
    while (true) {
      double a = uniform(-1, 1);
      double b = uniform(-1, 1);
      double radius = a * a + b * b;
      if (radius > 0 && radius < 1) {
        double scale = Math.sqrt(-2 * StrictMath.log(radius) / radius);
        spareNormal = b * scale;
        return a * scale;
      }
    }
  }

  /** The numbers below a count, in a random order. */
  public int[] shuffled(int count) {
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      int other = (int) (uniform() * (k + 1));
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }

  /** A matrix of standard normals. */
  public double[][] normals(int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, i -> normal());
    }
    return matrix;
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
