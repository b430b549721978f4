package org.fmmde.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.regression.Autoregression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each test's rejection rate under its null, on seeded simulated losses. The bounds allow for 2,000
 * draws and a finite sample.
 */
class SizeTest {
  private static final int DRAWS = 2000;
  private static final int N = 500;

  private static double rate(int draws, Predicate<RandomStream> event) {
    return IntStream.range(0, draws).filter(draw -> event.test(RandomStream.of(draw))).count()
        / (double) draws;
  }

  private static double[] losses(RandomStream random, double deviation) {
    return Arrays.stream(random.normals(1, N)[0]).map(e -> deviation * deviation * e * e).toArray();
  }

  private static LossDifferential equallyGood(RandomStream random, int horizon) {
    return LossDifferential.of(losses(random, 1), losses(random, 1), horizon);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void dieboldMariano(int horizon) {
    assertThat(
            rate(
                DRAWS, random -> DieboldMariano.test(equallyGood(random, horizon)).pValue() < 0.05))
        .isBetween(0.035, 0.07);
  }

  @Test
  void dieboldMarianoByHand() {
    // Mean 3, autocovariances 3.5 and 0.5, so the variance is 3.5 + 0.5; the correction at h = 2, N
    // = 4 is √(1.5 / 4).
    assertThat(DieboldMariano.test(new LossDifferential(new double[] {1, 2, 3, 6}, 2)).statistic())
        .isCloseTo(3 / Math.sqrt((3.5 + 0.5) / 4) * Math.sqrt(1.5 / 4), within(1e-12));
  }

  @Test
  void fluctuation() {
    assertThat(
            rate(
                DRAWS,
                random -> {
                  Fluctuation test = Fluctuation.of(equallyGood(random, 1), 61);
                  return Arrays.stream(test.statistics())
                      .anyMatch(statistic -> Math.abs(statistic) > test.critical5());
                }))
        .isBetween(0.025, 0.075);
    assertThat(Fluctuation.of(equallyGood(RandomStream.of(1), 1), 75).critical5())
        .isCloseTo((3.393 + 3.179) / 2, within(1e-12));
  }

  /** Clark and West find their test a little conservative. */
  @Test
  void clarkWest() {
    assertThat(rate(DRAWS, random -> nested(random, 0) < 0.05)).isBetween(0.025, 0.065);
    assertThat(rate(200, random -> nested(random, 0.3) < 0.05)).isGreaterThan(0.95);
  }

  /** The benchmark forecasts 0; the model estimates a slope on x over the last 100 periods. */
  private static double nested(RandomStream random, double slope) {
    double[][] draws = random.normals(2, N + 100);
    double[] x = draws[0];
    double[] y = draws[1];
    Dense.addScaled(y, slope, x);
    Function<IntToDoubleFunction, ForecastPath> path =
        forecast ->
            new ForecastPath(
                1,
                Autoregression.ID,
                IntStream.range(100, N + 100)
                    .mapToObj(
                        t ->
                            new ForecastPath.Point(
                                new Period(Frequency.MONTHLY, t),
                                forecast.applyAsDouble(t),
                                y[t],
                                null))
                    .toList());
    return ClarkWest.test(
            path.apply(
                t -> {
                  double[] past = Arrays.copyOfRange(x, t - 100, t);
                  return x[t]
                      * Dense.dot(past, Arrays.copyOfRange(y, t - 100, t))
                      / Dense.dot(past, past);
                }),
            path.apply(t -> 0))
        .pValue();
  }

  @Test
  void theConfidenceSetKeepsTheBestAndDropsTheClearlyWorse() {
    List<double[]> p =
        IntStream.range(0, 300)
            .mapToObj(RandomStream::of)
            .map(
                random ->
                    ConfidenceSet.pValues(
                        new double[][] {losses(random, 1), losses(random, 1), losses(random, 1.5)},
                        1,
                        299,
                        random))
            .toList();
    assertThat(p.stream().filter(one -> one[0] >= 0.1 && one[1] >= 0.1).count() / 300.0)
        .isBetween(0.84, 0.95);
    assertThat(p).allMatch(one -> one[2] < 0.1);
  }

  @Test
  void modelsWithTheSameForecastsAllStay() {
    double[] same = losses(RandomStream.of(1), 1);
    assertThat(ConfidenceSet.pValues(new double[][] {same, same, same}, 1, 99, RandomStream.of(2)))
        .containsOnly(1);
  }

  @Test
  void aRecessionIsJudgedByThePeriodForecast() {
    SubPeriod recessions = new SubPeriod.Cycle(true);
    assertThat(
            Stream.of(1, 2, 19, 20)
                .map(horizon -> recessions.holds(Period.parse("2007-11"), horizon)))
        .containsExactly(false, true, true, false);
  }
}
