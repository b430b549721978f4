package org.fmmde.model.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Dense products, built from scaled additions of whole rows so that they vectorise. */
public final class Dense {
  private static final int CACHED_VALUES = 32_768;

  private Dense() {}

  /** The inner product, in four interleaved sums that the processor overlaps. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The root of the mean square. */
  public static double rms(double[] x) {
    return Math.sqrt(dot(x, x) / x.length);
  }

  /** The vector of some length whose entries a function gives, in order. */
  public static double[] vector(int length, IntToDoubleFunction entry) {
    double[] x = new double[length];
    Arrays.setAll(x, entry);
    return x;
  }

  /** The vector that holds one value throughout. */
  public static double[] filled(int length, double value) {
    double[] x = new double[length];
    Arrays.fill(x, value);
    return x;
  }

  /** A copy of x in which no value lies further from 0 than a limit. */
  public static double[] clamped(double[] x, double limit) {
    double[] held = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      held[i] = x[i] > limit ? limit : x[i] < -limit ? -limit : x[i];
    }
    return held;
  }

  /** The vector that is 1 in one place, and 0 elsewhere. */
  public static double[] axis(int length, int place) {
    double[] x = new double[length];
    x[place] = 1;
    return x;
  }

  /** The matrix whose rows a function gives, in order. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  /** A copy of the last few values, or of as many as there are. */
  public static double[] last(double[] x, int count) {
    return Arrays.copyOfRange(x, Math.max(0, x.length - count), x.length);
  }

  /** y + a x, as a new vector. */
  public static double[] plus(double[] y, double a, double[] x) {
    double[] sum = y.clone();
    addScaled(sum, a, x);
    return sum;
  }

  /** y += a x. */
  public static void addScaled(double[] y, double a, double[] x) {
    addScaled(y, a, x, 0, y.length);
  }

  static void addScaled(double[] y, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** Multiplies x by a number, in place. */
  public static void scale(double[] x, double a) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** Subtracts its mean from x, in place. */
  public static void centre(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    shift(x, -(sum / x.length));
  }

  /** Adds a number to each of x, in place. */
  public static void shift(double[] x, double a) {
    for (int i = 0; i < x.length; i++) {
      x[i] += a;
    }
  }

  /** Scales x to length 1, and returns the length it had. */
  public static double normalise(double[] x) {
    double length = Math.sqrt(dot(x, x));
    scale(x, 1 / length);
    return length;
  }

  /** Σ weights[k] rows[k]. */
  public static double[] combine(double[] weights, double[][] rows) {
    double[] sum = new double[rows[0].length];
    addRows(sum, weights, rows, 0, weights.length, 0, sum.length);
    return sum;
  }

  /** Σ weights[k] (rows[k] − centre). */
  public static double[] combineAbout(double[] weights, double[][] rows, double[] centre) {
    double[] sum = new double[centre.length];
    int k = 0;
    for (; k + 3 < rows.length; k += 4) {
      addFourAbout(sum, weights, rows, k, centre);
    }
    for (; k < rows.length; k++) {
      double weight = weights[k];
      double[] row = rows[k];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * (row[i] - centre[i]);
      }
    }
    return sum;
  }

  private static void addFourAbout(
      double[] y, double[] weights, double[][] rows, int k, double[] centre) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int i = 0; i < y.length; i++) {
      double m = centre[i];
      y[i] += a * (p[i] - m) + b * (q[i] - m) + c * (r[i] - m) + d * (s[i] - m);
    }
  }

  /** {@link #combine} for several sets of weights, in one pass through the rows. */
  public static double[][] combineEach(double[][] weights, double[][] rows) {
    double[][] sums = new double[weights.length][rows[0].length];
    // Long rows are taken in pieces, so that all the sums stay in the processor's cache.
    int piece = Math.max(256, CACHED_VALUES / (sums.length + 4));
    for (int from = 0; from < rows[0].length; from += piece) {
      int to = Math.min(rows[0].length, from + piece);
      for (int k = 0; k < rows.length; k += 4) {
        for (int i = 0; i < sums.length; i++) {
          addRows(sums[i], weights[i], rows, k, Math.min(rows.length, k + 4), from, to);
        }
      }
    }
    return sums;
  }

  /**
   * y[from, to) += Σ weights[k] rows[k], for k in [first, last). Four rows a pass save loads and
   * stores of y.
   */
  static void addRows(
      double[] y, double[] weights, double[][] rows, int first, int last, int from, int to) {
    int k = first;
    for (; k + 3 < last; k += 4) {
      addFour(y, weights, rows, k, from, to);
    }
    for (; k < last; k++) {
      addScaled(y, weights[k], rows[k], from, to);
    }
  }

  private static void addFour(
      double[] y, double[] weights, double[][] rows, int k, int from, int to) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int i = from; i < to; i++) {
      y[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }

  /** A B. Zeros that start a row of A are skipped, which halves the work where A is triangular. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      addRows(product[i], a[i], b, leadingZeros(a[i]), b.length, 0, b[0].length);
    }
    return product;
  }

  /** A B, where it is known to be symmetric. */
  static double[][] symmetricProduct(double[][] a, double[][] b) {
    double[][] product = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      addRows(product[i], a[i], b, leadingZeros(a[i]), b.length, 0, i + 1);
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  static int leadingZeros(double[] row) {
    int count = 0;
    while (count < row.length && row[count] == 0) {
      count++;
    }
    return count;
  }

  /** The transpose of a matrix that has at least one row. */
  public static double[][] transpose(double[][] a) {
    double[][] result = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** A copy that shares no row with the original. */
  public static double[][] copy(double[][] a) {
    return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
  }
}
