package org.fmmde.model.kernel;

import java.util.Arrays;

/** Small products in single precision. */
public final class Single {

  private Single() {}

  /** Σ a[offset + i] b[i] over a length, in four interleaved sums that the processor overlaps. */
  static float dot(float[] a, int offset, float[] b, int length) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int whole = length & -4;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[offset + i] * b[i];
      s1 += a[offset + i + 1] * b[i + 1];
      s2 += a[offset + i + 2] * b[i + 2];
      s3 += a[offset + i + 3] * b[i + 3];
    }
    for (int i = whole; i < length; i++) {
      s0 += a[offset + i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** A mean, and one over a standard deviation. */
  public record Standard(float mean, float unit) {
    /** That of an array's first few values. */
    public static Standard of(float[] x, int count) {
      float[] work = new float[count];
      Arrays.fill(work, 1f / count);
      float mean = dot(x, 0, work, count);
      for (int t = 0; t < count; t++) {
        work[t] = x[t] - mean;
      }
      return new Standard(
          mean, 1 / (float) Math.max(1e-6, Math.sqrt(dot(work, 0, work, count) / count)));
    }

    /** The first few values, standardised and held within a limit. */
    public float[] apply(float[] x, int count, float limit) {
      float[] result = new float[count];
      for (int t = 0; t < count; t++) {
        result[t] = Math.max(-limit, Math.min(limit, (x[t] - mean) * unit));
      }
      return result;
    }
  }

  /** A x, for the symmetric A whose row i holds its entries 0 to i. */
  public static float[] symmetricTimes(float[][] lower, float[] x) {
    float[] product = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      float[] row = lower[i];
      float factor = x[i];
      for (int j = 0; j < i; j++) {
        product[j] += factor * row[j];
      }
      product[i] = dot(row, 0, x, row.length);
    }
    return product;
  }
}
