package org.fmmde.model.kernel;

import static org.fmmde.model.kernel.Tile.SIDE;

import java.util.Arrays;

/**
 * The factorisation A = U'U of a well-conditioned positive definite matrix, in blocks, so that
 * nearly all of its work is done by a {@link Tile}.
 */
public final class Cholesky {
  private final int size;

  /** Strip s holds U's columns of block s, down to the diagonal block. */
  private final double[][] strips;

  /** The inverse of each diagonal block of U. */
  private final double[][] inverses;

  /** A symmetric matrix, given a row at a time. */
  @FunctionalInterface
  public interface LowerRows {
    /** Writes entries 0 to {@code row} of a row. */
    void fill(int row, double[] entries);
  }

  /** Factorises a matrix of some size. */
  public Cholesky(int size, LowerRows matrix) {
    this.size = size;
    strips = new double[Strips.count(size)][];
    inverses = new double[strips.length][];
    double[] entries = new double[size];
    double[] block = new double[SIDE * SIDE];
    for (int s = 0; s < strips.length; s++) {
      double[] strip = new double[(s + 1) * SIDE * SIDE];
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
  private void forward(double[] strip, int blocks, double[] block) {
    double[] left = new double[SIDE * SIDE];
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

  /** Factorises the block at a place, less what earlier rows explain, and gives its inverse. */
  private static double[] factorDiagonal(double[] u, int at, double[] explained) {
    for (int i = 0; i < SIDE; i++) {
      for (int j = i; j < SIDE; j++) {
        double sum = u[at + i * SIDE + j] - explained[i * SIDE + j];
        for (int k = 0; k < i; k++) {
          sum -= u[at + k * SIDE + i] * u[at + k * SIDE + j];
        }
        u[at + i * SIDE + j] = j == i ? Math.sqrt(sum) : sum / u[at + i * SIDE + i];
      }
    }
    double[] inverse = new double[SIDE * SIDE];
    for (int j = 0; j < SIDE; j++) {
      for (int i = j; i >= 0; i--) {
        double sum = i == j ? 1 : 0;
        for (int k = i + 1; k <= j; k++) {
          sum -= u[at + i * SIDE + k] * inverse[k * SIDE + j];
        }
        inverse[i * SIDE + j] = sum / u[at + i * SIDE + i];
      }
    }
    return inverse;
  }

  /** U'⁻¹ B, in place. For two such results X and Y, X'Y is B_x' A⁻¹ B_y. */
  public Strips whiten(Strips right) {
    double[] block = new double[SIDE * SIDE];
    for (double[] strip : right.strips()) {
      forward(strip, strips.length, block);
    }
    return right;
  }

  /** A⁻¹ b. */
  public double[] solve(double[] right) {
    double[] y = Arrays.copyOf(right, strips.length * SIDE);
    double[] sums = new double[SIDE];
    for (int s = 0; s < strips.length; s++) {
      double[] strip = strips[s];
      System.arraycopy(y, s * SIDE, sums, 0, SIDE);
      for (int k = 0; k < (s + 1) * SIDE; k++) {
        int own = k - s * SIDE;
        if (own >= 0) {
          y[k] = sums[own] / strip[k * SIDE + own];
        }
        double known = y[k];
        for (int j = 0; j < SIDE; j++) {
          sums[j] -= strip[k * SIDE + j] * known;
        }
      }
    }
    for (int s = strips.length - 1; s >= 0; s--) {
      backward(y, s);
    }
    return Arrays.copyOf(y, size);
  }

  /** Solves for one block of U x = y, and takes its part out of the rows above. */
  private void backward(double[] y, int s) {
    double[] strip = strips[s];
    int first = s * SIDE;
    for (int k = first + SIDE - 1; k >= 0; k--) {
      double sum = y[k];
      for (int j = Math.max(0, k - first + 1); j < SIDE; j++) {
        sum -= strip[k * SIDE + j] * y[first + j];
      }
      y[k] = k >= first ? sum / strip[k * SIDE + k - first] : sum;
    }
  }
}
