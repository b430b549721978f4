package org.fmmde.model.kernel;

import static org.fmmde.model.kernel.Tile.SIDE;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorisation A = U'U of a well-conditioned positive definite matrix, in single precision and
 * in blocks, so that nearly all of its work is done by a {@link Tile}.
 */
public final class Cholesky {
  private final int size;

  /** Strip s holds U's columns of block s, down to the diagonal block. */
  private final float[][] strips;

  /** The inverse of each diagonal block of U. */
  private final float[][] inverses;

  /** A symmetric matrix, given a row at a time. */
  @FunctionalInterface
  public interface LowerRows {
    /** Writes entries 0 to {@code row} of a row. */
    void fill(int row, float[] entries);
  }

  /** Factorises a matrix of some size. */
  public Cholesky(int size, LowerRows matrix) {
    this.size = size;
    strips = new float[Strips.count(size)][];
    inverses = new float[strips.length][];
    float[] entries = new float[size];
    float[] block = new float[SIDE * SIDE];
    for (int s = 0; s < strips.length; s++) {
      float[] strip = new float[(s + 1) * SIDE * SIDE];
      for (int j = 0; j < SIDE; j++) {
        int column = s * SIDE + j;
        if (column < size) {
          matrix.fill(column, entries);
          for (int k = 0; k <= column; k++) {
            strip[k * SIDE + j] = entries[k];
          }
        } else {
          strip[column * SIDE + j] = 1;
        }
      }
      strips[s] = strip;
      forward(strip, s, block);
      Arrays.fill(block, 0);
      Tile.BEST.add(strip, strip, 0, s * SIDE, block);
      inverses[s] = factorDiagonal(strip, s * SIDE * SIDE, block);
    }
  }

  /** Replaces the first blocks of a strip B with those of U'⁻¹ B. */
  private void forward(float[] strip, int blocks, float[] block) {
    float[] left = new float[SIDE * SIDE];
    for (int q = 0; q < blocks; q++) {
      int at = q * SIDE * SIDE;
      int entries = Math.min(block.length, strip.length - at);
      Arrays.fill(block, 0);
      Tile.BEST.add(strips[q], strip, 0, q * SIDE, block);
      System.arraycopy(strip, at, left, 0, entries);
      for (int i = 0; i < left.length; i++) {
        left[i] -= block[i];
        block[i] = 0;
      }
      Tile.BEST.add(inverses[q], left, 0, entries / SIDE, block);
      System.arraycopy(block, 0, strip, at, entries);
    }
  }

  /**
   * Factorises the block at a place, less what earlier rows explain, and gives its inverse. Both
   * are built by scaled additions of whole rows, which vectorise.
   */
  private static float[] factorDiagonal(float[] u, int at, float[] explained) {
    float[][] rows = new float[SIDE][2 * SIDE];
    float[] inverse = new float[SIDE * SIDE];
    for (int i = 0; i < SIDE; i++) {
      // Eliminating [A | I] leaves [U | U'⁻¹].
      float[] row = rows[i];
      for (int j = i; j < SIDE; j++) {
        row[j] = u[at + i * SIDE + j] - explained[i * SIDE + j];
      }
      row[SIDE + i] = 1;
      for (int k = 0; k < i; k++) {
        float[] earlier = rows[k];
        float factor = earlier[i];
        for (int j = i; j <= SIDE + k; j++) {
          row[j] -= factor * earlier[j];
        }
      }
      float unit = 1 / (float) Math.sqrt(row[i]);
      for (int j = i; j < row.length; j++) {
        row[j] *= unit;
      }
      System.arraycopy(row, 0, u, at + i * SIDE, SIDE);
      for (int j = 0; j <= i; j++) {
        inverse[j * SIDE + i] = row[SIDE + j];
      }
    }
    return inverse;
  }

  /** U'⁻¹ B, in place. For two such results X and Y, X'Y is B_x' A⁻¹ B_y. */
  public Strips whiten(Strips right) {
    float[] block = new float[SIDE * SIDE];
    for (float[] strip : right.strips) {
      forward(strip, strips.length, block);
    }
    return right;
  }

  /** The log of A's determinant. */
  public double logDeterminant() {
    return IntStream.range(0, size)
        .mapToDouble(k -> 2 * StrictMath.log(strips[k / SIDE][k * SIDE + k % SIDE]))
        .sum();
  }

  /** A⁻¹ b. */
  public double[] solve(double[] right) {
    float[] y = new float[strips.length * SIDE];
    for (int k = 0; k < size; k++) {
      y[k] = (float) right[k];
    }
    for (int s = 0; s < strips.length; s++) {
      for (int j = 0; j < SIDE; j += 4) {
        forwardFour(y, s, j);
      }
    }
    for (int s = strips.length - 1; s >= 0; s--) {
      backward(y, s);
    }
    return Dense.vector(size, k -> y[k]);
  }

  /** Solves U'y = b for four columns of a strip, whose sums the processor overlaps. */
  private void forwardFour(float[] y, int s, int j) {
    float[] strip = strips[s];
    int first = s * SIDE + j;
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    for (int k = 0; k < first; k++) {
      s0 += strip[k * SIDE + j] * y[k];
      s1 += strip[k * SIDE + j + 1] * y[k];
      s2 += strip[k * SIDE + j + 2] * y[k];
      s3 += strip[k * SIDE + j + 3] * y[k];
    }
    float[] sums = {s0, s1, s2, s3};
    for (int c = 0; c < sums.length; c++) {
      for (int k = first; k < first + c; k++) {
        sums[c] += strip[k * SIDE + j + c] * y[k];
      }
      y[first + c] = (y[first + c] - sums[c]) / strip[(first + c) * SIDE + j + c];
    }
  }

  /** Solves for one block of U x = y, and takes its part out of the rows above. */
  private void backward(float[] y, int s) {
    float[] strip = strips[s];
    int first = s * SIDE;
    float[] solved = new float[SIDE];
    for (int k = first + SIDE - 1; k >= first; k--) {
      y[k] = (y[k] - Single.dot(strip, k * SIDE, solved, SIDE)) / strip[k * SIDE + k - first];
      solved[k - first] = y[k];
    }
    for (int k = 0; k < first; k++) {
      y[k] -= Single.dot(strip, k * SIDE, solved, SIDE);
    }
  }
}
