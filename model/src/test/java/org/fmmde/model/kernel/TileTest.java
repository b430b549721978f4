package org.fmmde.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from Commons Math. The sizes fall on both sides of a block's edge. */
class TileTest {

  @Test
  void theVectorAndScalarTilesGiveTheSameBits() {
    double[][] operands = RandomStream.of(1).normals(2, 200 * Tile.SIDE);
    double[] vector = new double[Tile.SIDE * Tile.SIDE];
    double[] scalar = vector.clone();
    new VectorTile().add(operands[0], operands[1], 3, 190, vector);
    Tile.scalar(operands[0], operands[1], 3, 190, scalar);
    assertThat(vector).containsExactly(scalar).doesNotContain(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 23, 24, 25, 100})
  void productsAndSolutionsAreThoseOfThePlainAlgebra(int size) {
    RealMatrix a = MatrixUtils.createRealMatrix(RandomStream.of(size).normals(30, size));
    RealMatrix b = MatrixUtils.createRealMatrix(RandomStream.of(size, 1).normals(size, 27));
    double[][] gram = Strips.ofRows(a.getData(), size).lowerGram();
    Cholesky cholesky =
        new Cholesky(
            size,
            (row, entries) -> {
              System.arraycopy(gram[row], 0, entries, 0, row + 1);
              entries[row] += 1;
            });
    RealMatrix inverse =
        MatrixUtils.inverse(
            a.transpose().multiply(a).add(MatrixUtils.createRealIdentityMatrix(size)));
    assertThat(cholesky.solve(b.getColumn(0)))
        .containsExactly(inverse.operate(b.getColumn(0)), within(1e-11));
    Strips white = cholesky.whiten(Strips.ofColumns(b.transpose().getData(), size));
    assertThat(
            MatrixUtils.createRealMatrix(white.transposeTimes(white))
                .subtract(b.transpose().multiply(inverse).multiply(b))
                .getNorm())
        .isLessThan(1e-9);
  }
}
