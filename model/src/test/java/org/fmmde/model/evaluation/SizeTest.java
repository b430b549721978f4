package org.fmmde.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test's rejection rate under its null, on seeded simulated losses. It prints each rate. */
class SizeTest {
  private static final int DRAWS = 4000;
  private static final int N = 500;

  private static double rate(int draws, Predicate<RandomStream> event) {
    return IntStream.range(0, draws).filter(draw -> event.test(RandomStream.of(draw))).count()
        / (double) draws;
  }

  private static double[] losses(RandomStream random, double deviation) {
    return Arrays.stream(random.normals(1, N)[0]).map(e -> deviation * deviation * e * e).toArray();
  }

  /** Errors that overlap as those of h-step forecasts do: each is a sum of h shocks. */
  private static double[] overlapping(RandomStream random, int n, int horizon) {
    double[] shocks = random.normals(1, n + horizon)[0];
    return IntStream.range(0, n)
        .mapToDouble(t -> Arrays.stream(shocks, t, t + horizon).sum())
        .toArray();
  }

  /** Two forecasts that share most of their error. */
  private static LossDifferential equallyGood(
      RandomStream random, int n, int horizon, Variance estimate) {
    double[] shared = overlapping(random, n, horizon);
    Supplier<double[]> losses =
        () -> {
          double[] own = overlapping(random, n, horizon);
          return IntStream.range(0, n)
              .mapToDouble(t -> Math.pow(shared[t] + own[t] / 2, 2))
              .toArray();
        };
    return LossDifferential.of(losses.get(), losses.get(), horizon, estimate);
  }

  private static Stream<Arguments> designs() {
    return Stream.of(100, 500).flatMap(n -> Stream.of(1, 6, 12).map(h -> Arguments.of(n, h)));
  }

  private static void holdsItsSize(
      String test, int n, int horizon, Predicate<RandomStream> rejects) {
    double size = rate(DRAWS, rejects);
    System.out.printf("%s, N = %d, h = %d: %.1f%%%n", test, n, horizon, 100 * size);
    assertThat(size).isBetween(0.035, 0.065);
  }

  @ParameterizedTest
  @MethodSource("designs")
  void dieboldMariano(int n, int horizon) {
    holdsItsSize(
        "Diebold-Mariano",
        n,
        horizon,
        random ->
            equallyGood(random, n, horizon, Variance.COSINE).dieboldMariano().pValue() < 0.05);
  }

  @Test
  void bartlettsVarianceRejectsTooOftenWhereErrorsOverlap() {
    assertThat(
            rate(
                DRAWS,
                random ->
                    equallyGood(random, N, 12, Variance.BARTLETT).dieboldMariano().pValue() < 0.05))
        .isGreaterThan(0.07);
  }

  @Test
  void dieboldMarianoByHand() {
    double[] d = {1, 2, 3, 6};
    // Mean 3, autocovariances 3.5 and 0.5; the correction at h = 2 and N = 4 is √(1.5 / 4).
    assertThat(new LossDifferential(d, 2, Variance.BARTLETT).dieboldMariano().statistic())
        .isCloseTo(3 / Math.sqrt((3.5 + 0.5) / 4) * Math.sqrt(1.5 / 4), within(1e-12));
    // One cosine, and t with 1 degree of freedom is Cauchy.
    double t = 3 / (Math.sqrt(0.5) * (5 * Math.cos(Math.PI / 8) + Math.cos(3 * Math.PI / 8)) / 2);
    Significance cosine = new LossDifferential(d, 2, Variance.COSINE).dieboldMariano();
    assertThat(cosine.statistic()).isCloseTo(t, within(1e-12));
    assertThat(cosine.pValue()).isCloseTo(1 - 2 * Math.atan(t) / Math.PI, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void fluctuation(int n, int horizon) {
    holdsItsSize(
        "Fluctuation",
        n,
        horizon,
        random -> {
          Fluctuation test = Fluctuation.of(equallyGood(random, n, horizon, Variance.COSINE), 61);
          return Arrays.stream(test.statistics()).anyMatch(one -> Math.abs(one) > test.critical5());
        });
  }

  @Test
  void withBartlettsVarianceTheFluctuationTestReadsItsTable() {
    assertThat(
            Fluctuation.of(equallyGood(RandomStream.of(1), N, 1, Variance.BARTLETT), 75)
                .critical5())
        .isCloseTo((3.393 + 3.179) / 2, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void clarkWest(int n, int horizon) {
    holdsItsSize(
        "Clark-West",
        n,
        horizon,
        random -> {
          double[] y = overlapping(random, n, horizon);
          double[] useless = overlapping(random, n, horizon);
          return clarkWest(y, 0, horizon, t -> useless[t] / 3) < 0.05;
        });
  }

  /** Clark and West found the same, and no variance mends it: their statistic is then skewed. */
  @ParameterizedTest
  @MethodSource("designs")
  void clarkWestIsConservativeWhereTheSlopeIsEstimatedFromTheOutcomes(int n, int horizon) {
    double size = rate(DRAWS, random -> nested(random, n, horizon, 0) < 0.05);
    System.out.printf("Clark-West, estimated, N = %d, h = %d: %.1f%%%n", n, horizon, 100 * size);
    assertThat(size).isBetween(0.015, 0.05);
  }

  @Test
  void clarkWestFindsAPredictorThatMatters() {
    assertThat(rate(200, random -> nested(random, N, 1, 0.3) < 0.05)).isGreaterThan(0.95);
  }

  /**
   * The benchmark forecasts 0; the model estimates a slope on x from the last 100 outcomes known.
   */
  private static double nested(RandomStream random, int n, int horizon, double slope) {
    int first = 100 + horizon - 1;
    double[] x = random.normals(1, first + n)[0];
    double[] y = overlapping(random, first + n, horizon);
    Dense.addScaled(y, slope, x);
    return clarkWest(
        y,
        first,
        horizon,
        t -> {
          double[] past = Arrays.copyOfRange(x, t - first, t - first + 100);
          return x[t]
              * Dense.dot(past, Arrays.copyOfRange(y, t - first, t - first + 100))
              / Dense.dot(past, past);
        });
  }

  /** The p-value of some forecasts of y from a first origin on, against forecasts of 0. */
  private static double clarkWest(double[] y, int first, int horizon, IntToDoubleFunction model) {
    Function<IntToDoubleFunction, ForecastPath> path =
        forecast ->
            new ForecastPath(
                horizon,
                Autoregression.ID,
                IntStream.range(first, y.length)
                    .mapToObj(
                        t ->
                            new ForecastPath.Point(
                                new Period(Frequency.MONTHLY, t),
                                forecast.applyAsDouble(t),
                                y[t],
                                null))
                    .toList());
    return LossDifferential.clarkWest(path.apply(model), path.apply(t -> 0), Variance.COSINE)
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
