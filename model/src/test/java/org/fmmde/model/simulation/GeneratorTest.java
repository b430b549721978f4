package org.fmmde.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.Panels;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Spectra;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

/** Expected values are the designs' theoretical moments. */
class GeneratorTest {
  private static final Generator.Shape SHAPE = new Generator.Shape(40, 200);

  private static double mean(Generator generator, ToDoubleFunction<Generator.Draw> moment) {
    Function<RandomStream, Generator.Draw> sampler = generator.sampler();
    return IntStream.range(0, 300)
        .mapToObj(RandomStream::of)
        .map(sampler)
        .mapToDouble(moment)
        .average()
        .orElseThrow();
  }

  private static double product(double[] a, double[] b) {
    return Dense.dot(a, b) / a.length;
  }

  private static double covariance(Generator generator, int distance) {
    return mean(generator, draw -> product(draw.errors()[5], draw.errors()[5 + distance]));
  }

  @Test
  void linearFactorsAndWhiteErrors() {
    Generator generator = new LinearFactors(SHAPE, 3, 1, 0.5);
    assertThat(covariance(generator, 0)).isCloseTo(1.5, within(0.03));
    assertThat(covariance(generator, 1)).isCloseTo(0, within(0.03));
    // E 1 / (1 − φ²) for φ uniform on (0.5, 0.9).
    assertThat(mean(generator, draw -> product(draw.factors()[0], draw.factors()[0])))
        .isCloseTo((Math.log(19) - Math.log(3)) / 0.8, within(0.2));
    assertThat(
            mean(
                generator,
                draw ->
                    Arrays.stream(draw.loadings())
                        .mapToDouble(row -> product(row, row))
                        .average()
                        .orElseThrow()))
        .isCloseTo(1, within(0.03));
  }

  @Test
  void errorsWithTwiceTheVarianceAtOddPeriods() {
    for (int t : new int[] {0, 1}) {
      assertThat(
              mean(
                  new LinearFactors(SHAPE, 1, 2, 1),
                  draw ->
                      Arrays.stream(draw.errors())
                          .mapToDouble(column -> column[t] * column[t])
                          .average()
                          .orElseThrow()))
          .isCloseTo(2 - t, within(0.08));
    }
  }

  @Test
  void errorsThatNeighboursShare() {
    Generator generator = new LinearFactors(SHAPE, 1, 3, 1);
    assertThat(covariance(generator, 0)).isCloseTo(1 + 20 * 0.04, within(0.04));
    assertThat(covariance(generator, 1)).isCloseTo(0.4 + 18 * 0.04, within(0.04));
    assertThat(covariance(generator, 21)).isCloseTo(0, within(0.04));
  }

  @Test
  void aMovingAverageWithFractionalNoise() {
    Generator generator = new LaggedFactors(SHAPE, LaggedFactors.Dynamics.LINEAR);
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(
                    lag -> mean(generator, draw -> product(draw.factors()[0], draw.factors()[lag])))
                .toArray())
        .containsExactly(new double[] {1.04, 0.2, 0}, within(0.02));
    assertThat(covariance(generator, 1)).isCloseTo(Math.pow(2, 0.8) - 1, within(0.02));
    assertThat(mean(generator, draw -> product(draw.loadings()[19], draw.loadings()[19])))
        .isCloseTo(4 / 3.0, within(0.15));
    assertThat(generator.sampler().apply(RandomStream.of(1)).loadings()[20]).containsOnly(0);
  }

  @Test
  void theNonlinearFactorsShocksAreStandardNormal() {
    Generator generator = new LaggedFactors(SHAPE, LaggedFactors.Dynamics.NONLINEAR);
    for (int power : new int[] {1, 2}) {
      assertThat(
              mean(
                  generator,
                  draw ->
                      IntStream.range(0, SHAPE.periods())
                          .mapToDouble(
                              t -> {
                                double w = draw.factors()[1][t];
                                return Math.pow(
                                    draw.factors()[0][t]
                                        - (w < 5
                                            ? 0.5 + 0.9 * w + 0.05 * w * Math.exp(-w * w / 100)
                                            : 0),
                                    power);
                              })
                          .average()
                          .orElseThrow()))
          .isCloseTo(power - 1, within(0.02));
    }
    assertThat(covariance(generator, 0)).isCloseTo(0.25, within(0.01));
  }

  @Test
  void theForecastExperimentUsesTheFactorsOfTheThreeEstimators() {
    double[][] all = Panels.simulated(120, 60, 3, 1);
    Spectra spectra =
        Spectra.of(
            Arrays.stream(all).map(column -> Arrays.copyOf(column, 119)).toArray(double[][]::new));
    assertThat(
            new ForecastExperiment(new LaggedFactors(SHAPE, LaggedFactors.Dynamics.LINEAR))
                .measure(all, new SequentialTest.Seed(0, 0)))
        .containsExactly(
            Stream.of(spectra.mddm(1), spectra.covariance(), spectra.autocovariance(1))
                .mapToDouble(one -> ForecastExperiment.squaredError(all, one.components(3)))
                .toArray(),
            within(1e-6));
  }
}
