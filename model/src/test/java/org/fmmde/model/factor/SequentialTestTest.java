package org.fmmde.model.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.model.kernel.Multipliers;
import org.junit.jupiter.api.Test;

class SequentialTestTest {
  enum Oddity {
    NONE,
    DUPLICATE_SERIES,
    DUPLICATE_ROWS
  }

  @Property(tries = 60, seed = "1")
  void bothKernelsCountTheExceedancesOfThePlainDefinition(
      @ForAll @IntRange(min = 14, max = 45) int periods,
      @ForAll @IntRange(min = 6, max = 40) int series,
      @ForAll @IntRange(min = 1, max = 7) int k0,
      @ForAll @IntRange(min = 1, max = 9) int lags,
      @ForAll Oddity oddity,
      @ForAll Multipliers multipliers,
      @ForAll boolean thirdOnly,
      @ForAll long seed) {
    double[][] x = Panels.simulated(periods, series, 2, seed);
    if (oddity == Oddity.DUPLICATE_SERIES) {
      x[3] = x[0];
    } else if (oddity == Oddity.DUPLICATE_ROWS) {
      Arrays.stream(x).forEach(column -> Arrays.fill(column, 4, 7, column[9]));
    }
    SequentialTest test =
        new SequentialTest(19, 0.6, lags, multipliers, 4, SequentialTest.Stopping.NEVER, thirdOnly);
    SequentialTest.Seed draws = new SequentialTest.Seed(seed, 7);
    List<Integer> expected = Plain.exceedances(Plain.matrix(x), k0, test, draws);
    for (Kernel kernel : Kernel.values()) {
      assertThat(test.run(Spectra.of(x), k0, draws, kernel).steps())
          .extracting(SequentialTest.Step::exceedances)
          .isEqualTo(expected);
    }
  }

  @Test
  void findsNoFactorInNoiseAboutNineteenTimesInTwenty() {
    long none =
        IntStream.range(0, 600)
            .filter(seed -> count(SequentialTest.withDefaults(), 0, seed) == 0)
            .count();
    // 0.95 with three binomial standard errors either side.
    assertThat(none / 600.0).isBetween(0.923, 0.977);
  }

  @Test
  void findsTheFactorsThatAreThere() {
    assertThat(
            IntStream.range(0, 40)
                .filter(seed -> count(SequentialTest.withDefaults(), 2, seed) == 2)
                .count())
        .isGreaterThanOrEqualTo(34);
  }

  @Test
  void stoppingSavesReplicatesAndIsMarked() {
    Spectra spectra = Spectra.of(Panels.simulated(100, 40, 1, 3));
    Function<SequentialTest.Stopping, List<SequentialTest.Step>> steps =
        rule ->
            SequentialTest.withDefaults()
                .withStopping(rule)
                .run(spectra, 1, new SequentialTest.Seed(1, 1))
                .steps();
    assertThat(steps.apply(SequentialTest.Stopping.NEVER))
        .hasSize(2)
        .allMatch(step -> step.replicates() == 499 && !step.stoppedEarly());
    assertThat(steps.apply(SequentialTest.Stopping.EXACT))
        .extracting(SequentialTest.Step::stoppedEarly)
        .containsExactly(false, true);
    assertThat(steps.apply(SequentialTest.Stopping.EXACT).get(1).exceedances()).isEqualTo(25);
    assertThat(steps.apply(SequentialTest.Stopping.CURTAILED).get(0))
        .matches(step -> step.rejected() && step.stoppedEarly() && step.replicates() < 140);
  }

  private static int count(SequentialTest test, int factors, long seed) {
    return test.run(
            Spectra.of(Panels.simulated(100, 30, factors, seed)),
            1,
            new SequentialTest.Seed(seed, 0))
        .factors();
  }
}
