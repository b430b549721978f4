package org.fmmde.model.models.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

class RidgeTest {

  @Test
  void theRidgeSolvesItsNormalEquations() {
    double[][] x = Panels.simulated(60, 3, 1, 1);
    // Lags 1 and 2 and two factors, at rows 1 to 59; the last row is the origin's.
    RealMatrix all =
        Plain.matrix(
            Stream.of(
                    Arrays.copyOfRange(x[0], 1, 60),
                    Arrays.copyOfRange(x[0], 0, 59),
                    Arrays.copyOfRange(x[1], 1, 60),
                    Arrays.copyOfRange(x[2], 1, 60))
                .map(
                    column ->
                        new Moments(Moments.of(Arrays.copyOf(column, 58)).mean(), 1)
                            .standardise(column))
                .toArray(double[][]::new));
    RealMatrix fitted = all.getSubMatrix(0, 57, 0, 3);
    RealMatrix gram = fitted.transpose().multiply(fitted);
    double factor = 0.15 * Math.max(gram.getEntry(2, 2), gram.getEntry(3, 3));
    RealMatrix penalised =
        gram.add(
            MatrixUtils.createRealDiagonalMatrix(
                new double[] {
                  0.02 * gram.getEntry(0, 0), 0.04 * gram.getEntry(1, 1), factor, factor
                }));
    double[] outcome = Arrays.copyOfRange(x[0], 2, 60);
    double expected =
        Moments.of(outcome).mean()
            + Dense.dot(
                all.getRow(58),
                MatrixUtils.inverse(penalised).operate(fitted.preMultiply(outcome)));
    assertThat(
            new DiffusionIndex(List.<double[]>of(x[0]), List.of(Tcode.LEVEL), 1, 2)
                .shrunkForecast(new double[][] {x[1], x[2]})
                .forecasts()[0])
        .isCloseTo(expected, within(1e-12));
  }
}
