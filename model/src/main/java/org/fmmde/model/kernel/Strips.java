package org.fmmde.model.kernel;

import static org.fmmde.model.kernel.Tile.SIDE;

import java.util.Arrays;

/**
 * A matrix cut into strips of {@link Tile#SIDE} columns, each contiguous in memory, for fast
 * products of the form A'B. The last strip is padded with zeros.
 */
public final class Strips {
  private final int rows;
  private final int columns;
  private final double[][] strips;

  private Strips(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    strips = new double[count(columns)][rows * SIDE];
  }

  static int count(int columns) {
    return (columns + SIDE - 1) / SIDE;
  }

  /** The matrix with these rows, each of which has a number of columns. */
  public static Strips ofRows(double[][] rows, int columns) {
    Strips matrix = new Strips(rows.length, columns);
    for (int k = 0; k < rows.length; k++) {
      for (int s = 0; s < matrix.strips.length; s++) {
        System.arraycopy(
            rows[k], s * SIDE, matrix.strips[s], k * SIDE, Math.min(SIDE, columns - s * SIDE));
      }
    }
    return matrix;
  }

  /** The matrix with these columns, each of which has a number of rows. */
  public static Strips ofColumns(double[][] columns, int rows) {
    Strips matrix = new Strips(rows, columns.length);
    for (int j = 0; j < columns.length; j++) {
      double[] strip = matrix.strips[j / SIDE];
      double[] column = columns[j];
      for (int k = 0; k < rows; k++) {
        strip[k * SIDE + j % SIDE] = column[k];
      }
    }
    return matrix;
  }

  /** A'B, where this is A. */
  public double[][] transposeTimes(Strips other) {
    double[][] product = new double[columns][other.columns];
    double[] block = new double[SIDE * SIDE];
    for (int p = 0; p < strips.length; p++) {
      for (int q = 0; q < other.strips.length; q++) {
        Arrays.fill(block, 0);
        Tile.BEST.add(strips[p], other.strips[q], 0, rows, block);
        copy(block, product, p, q);
      }
    }
    return product;
  }

  /** The lower triangle of A'A: row i has its entries 0 to i. */
  public double[][] lowerGram() {
    double[][] product = new double[columns][];
    Arrays.setAll(product, i -> new double[i + 1]);
    double[] block = new double[SIDE * SIDE];
    for (int p = 0; p < strips.length; p++) {
      for (int q = 0; q <= p; q++) {
        Arrays.fill(block, 0);
        Tile.BEST.add(strips[p], strips[q], 0, rows, block);
        copy(block, product, p, q);
      }
    }
    return product;
  }

  private static void copy(double[] block, double[][] matrix, int p, int q) {
    for (int i = 0; i < Math.min(SIDE, matrix.length - p * SIDE); i++) {
      double[] row = matrix[p * SIDE + i];
      System.arraycopy(block, i * SIDE, row, q * SIDE, Math.min(SIDE, row.length - q * SIDE));
    }
  }

  double[][] strips() {
    return strips;
  }
}
