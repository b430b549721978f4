package org.fmmde.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from Commons Math. The sizes fall on both sides of a block's edge. */
class TileTest {

  private static float[][] single(double[][] matrix) {
    float[][] result = new float[matrix.length][matrix[0].length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        result[i][j] = (float) matrix[i][j];
      }
    }
    return result;
  }

  @Test
  void theVectorAndScalarTilesGiveTheSameBits() {
    float[][] operands = single(RandomStream.of(1).normals(2, 200 * Tile.SIDE));
    float[] vector = new float[Tile.SIDE * Tile.SIDE];
    float[] scalar = vector.clone();
    new VectorTile().add(operands[0], operands[1], 3, 190, vector);
    Tile.scalar(operands[0], operands[1], 3, 190, scalar);
    assertThat(vector).containsExactly(scalar).doesNotContain(0);
  }

  @Test
  void theVectorAndScalarWeightedProductsGiveTheSameBits() {
    float[][] columns = single(RandomStream.of(2).normals(5, WeightedProducts.column(101).length));
    assertThat(WeightedProducts.of(columns, columns[0], true))
        .isDeepEqualTo(WeightedProducts.of(columns, columns[0], false));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 31, 32, 33, 150})
  void productsAndSolutionsAreThoseOfThePlainAlgebra(int size) {
    RealMatrix a = MatrixUtils.createRealMatrix(RandomStream.of(size).normals(30, size));
    RealMatrix b = MatrixUtils.createRealMatrix(RandomStream.of(size, 1).normals(size, 27));
    float[][] gram = Strips.ofRows(single(a.getData()), size).lowerGram();
    Cholesky cholesky =
        new Cholesky(
            size,
            (row, entries) -> {
              System.arraycopy(gram[row], 0, entries, 0, row + 1);
              entries[row] += 30;
            });
    RealMatrix inverse =
        MatrixUtils.inverse(
            a.transpose()
                .multiply(a)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(30)));
    assertThat(cholesky.solve(b.getColumn(0)))
        .containsExactly(inverse.operate(b.getColumn(0)), within(1e-6));
    Strips white = cholesky.whiten(Strips.ofColumns(b.transpose().getData(), size));
    assertThat(white.transposeTimes(white)[26])
        .containsExactly(
            single(b.transpose().multiply(inverse).multiply(b).getData())[26], within(1e-5f));
  }

  /** Short operands put many sums midway between two floats, where rounding twice would err. */
  @Test
  void theMultiplyAddWithoutItsInstructionGivesTheSameBits() {
    Random random = new Random(1);
    int twiceWrong = 0;
    for (int k = 0; k < 300_000; k++) {
      float a = 1 + random.nextInt(1 << 12) / 4096f;
      float b = k % 2 == 0 ? 1 + random.nextInt(1 << 12) / 4096f : (float) random.nextGaussian();
      float c = Math.scalb((float) random.nextGaussian(), -random.nextInt(70));
      assertThat(Float.compare(Tile.fused(a, b, c), Math.fma(a, b, c))).isZero();
      twiceWrong += (float) ((double) a * b + c) == Math.fma(a, b, c) ? 0 : 1;
    }
    assertThat(twiceWrong).isPositive();
  }
}
