package org.fmmde.model.kernel;

import static org.fmmde.model.kernel.Tile.SIDE;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A single-precision matrix cut into strips of {@link Tile#SIDE} columns, each contiguous in
 * memory, for fast products of the form A'B. The last strip is padded with zeros.
 */
public final class Strips {
  private final int rows;
  private final int columns;
  final float[][] strips;

  private Strips(int rows, int columns, float[][] strips) {
    this.rows = rows;
    this.columns = columns;
    this.strips = strips;
  }

  /** Its first columns, which share its memory. */
  public Strips first(int some) {
    return new Strips(rows, some, Arrays.copyOf(strips, count(some)));
  }

  static int count(int columns) {
    return (columns + SIDE - 1) / SIDE;
  }

  /** The matrix with these rows, each of which has a number of columns. */
  public static Strips ofRows(float[][] rows, int columns) {
    Strips matrix = new Strips(rows.length, columns, new float[count(columns)][rows.length * SIDE]);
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
    return ofColumns(columns.length, rows, j -> columns[j]);
  }

  /** The same for columns that are made one at a time, and may share an array. */
  public static Strips ofColumns(int columns, int rows, IntFunction<double[]> columnAt) {
    Strips matrix = new Strips(rows, columns, new float[count(columns)][rows * SIDE]);
    for (int j = 0; j < columns; j++) {
      float[] strip = matrix.strips[j / SIDE];
      double[] column = columnAt.apply(j);
      int within = j % SIDE;
      for (int k = 0; k < rows; k++) {
        strip[k * SIDE + within] = (float) column[k];
      }
    }
    return matrix;
  }

  /** A copy of one column. */
  public double[] column(int j) {
    float[] strip = strips[j / SIDE];
    double[] column = new double[rows];
    for (int k = 0; k < rows; k++) {
      column[k] = strip[k * SIDE + j % SIDE];
    }
    return column;
  }

  /** A'B, where this is A. */
  public float[][] transposeTimes(Strips other) {
    return multiply(other, new float[columns][other.columns]);
  }

  /** The lower triangle of A'A: row i has its entries 0 to i. */
  public float[][] lowerGram() {
    float[][] product = new float[columns][];
    Arrays.setAll(product, i -> new float[i + 1]);
    return multiply(this, product);
  }

  /** Fills as much of each row of A'B as the product has room for. */
  private float[][] multiply(Strips other, float[][] product) {
    float[] block = new float[SIDE * SIDE];
    for (int p = 0; p < strips.length; p++) {
      int end = Math.min(columns, (p + 1) * SIDE);
      for (int q = 0; q < count(product[end - 1].length); q++) {
        Arrays.fill(block, 0);
        Tile.BEST.add(strips[p], other.strips[q], 0, rows, block);
        for (int i = p * SIDE; i < end; i++) {
          System.arraycopy(
              block,
              (i - p * SIDE) * SIDE,
              product[i],
              q * SIDE,
              Math.min(SIDE, product[i].length - q * SIDE));
        }
      }
    }
    return product;
  }
}
