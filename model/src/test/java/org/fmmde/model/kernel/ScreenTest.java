package org.fmmde.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.Panels;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.Hypotheses;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Spectra;
import org.junit.jupiter.api.Test;

class ScreenTest {
  private static final List<Function<Hypothesis, Screen>> SCREENS =
      List.of(LaneScreen::new, RowScreen::new);

  /** Odd shapes meet every ragged end of the vector loops. */
  @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
  void bothScreensStayWithinTheirMarginOfDoublePrecision(
      @ForAll @IntRange(min = 41, max = 150) int periods,
      @ForAll @IntRange(min = 12, max = 60) int series,
      @ForAll @IntRange(min = 1, max = 12) int k0,
      @ForAll @IntRange(min = 1, max = 4) int step,
      @ForAll long seed) {
    Spectra spectra = Spectra.of(Panels.simulated(periods, series, 2, seed));
    Hypothesis hypothesis = Hypotheses.at(spectra, k0, step);
    DoubleReplicate exact = new DoubleReplicate(hypothesis);
    IntFunction<double[]> w =
        number -> Multipliers.MAMMEN.draw(RandomStream.of(seed, number), periods);
    for (Function<Hypothesis, Screen> kind : SCREENS) {
      // A screen is used again from step to step, and from batch to batch.
      Screen screen = kind.apply(Hypotheses.at(spectra, k0, 1));
      screen.moveTo(hypothesis);
      int bounded = 0;
      for (int number = 0; number < 32; number++) {
        int place = screen(screen, w, number);
        if (screen.margin(place) < 1) {
          bounded++;
          assertThat(screen.statistic(place) / exact.statistic(w.apply(number)))
              .isCloseTo(1, within(screen.margin(place)));
        }
      }
      assertThat(bounded).isGreaterThan(24);
    }
  }

  @Test
  void theQuickStatisticSurvivesAFarOutlier() {
    double[] p = RandomStream.of(1).normals(1, 300)[0];
    p[0] = 1e5;
    float[] single = new float[p.length];
    for (int t = 0; t < p.length; t++) {
      single[t] = (float) (t == 0 ? p[t] : p[t] + 0.9 * (t == 1 ? 0 : single[t - 1]));
      p[t] = single[t];
    }
    assertThat(
            new QuickPredictability(p.length, 6).statistic(single, 0, 1) / Predictability.of(p, 6))
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void theLargestK0GivesTheScalarKernelsSteps() {
    Spectra spectra = Spectra.of(Panels.simulated(40, 20, 2, 1));
    SequentialTest test =
        new SequentialTest(99, 0.5, 6, Multipliers.MAMMEN, 4, SequentialTest.Stopping.NEVER, false);
    SequentialTest.Seed draws = new SequentialTest.Seed(1, 1);
    for (int k0 : List.of(20, 30, 38)) {
      assertThat(test.run(spectra, k0, draws, Kernel.VECTOR))
          .isEqualTo(test.run(spectra, k0, draws, Kernel.SCALAR));
    }
  }

  @Test
  void aLongWindowIsScreenedByRowsAndGivesTheScalarKernelsSteps() {
    Spectra spectra = Spectra.of(Panels.simulated(530, 20, 2, 1));
    assertThat(Screen.of(Hypotheses.at(spectra, 9, 1))).isInstanceOf(RowScreen.class);
    SequentialTest test =
        new SequentialTest(39, 0.1, 6, Multipliers.MAMMEN, 4, SequentialTest.Stopping.NEVER, false);
    SequentialTest.Seed draws = new SequentialTest.Seed(1, 1);
    SequentialTest.Result result = test.run(spectra, 9, draws, Kernel.VECTOR);
    assertThat(result.factors()).isEqualTo(2);
    assertThat(result).isEqualTo(test.run(spectra, 9, draws, Kernel.SCALAR));
  }

  /** With -Dfmmde.replicates=4000, it is 144,000 replicates. */
  @Test
  void theScreenDecidesAsDoublePrecisionDoesOnRealWindows() throws IOException {
    Panels.assumeShared();
    int replicates = Integer.getInteger("fmmde.replicates", 200);
    double worst = 0;
    int close = 0;
    for (String origin : List.of("1975-12", "1994-06", "2008-12")) {
      Spectra spectra = Spectra.of(Panels.paperWindow(Panels.paperVintage(), origin).columns());
      for (int cell = 0; cell < 12; cell++) {
        int k0 = List.of(1, 10, 20).get(cell / 4);
        int step = List.of(2, 3, 4, 12).get(cell % 4);
        Hypothesis hypothesis = Hypotheses.at(spectra, k0, step);
        double observed = Predictability.of(spectra.mddm(k0).component(step - 1), 6);
        IntFunction<double[]> w =
            replicate -> Multipliers.MAMMEN.draw(RandomStream.of(k0, step, replicate), 119);
        IntPredicate exceeds = new Bootstrap(Kernel.VECTOR).exceedances(hypothesis, observed, w);
        DoubleReplicate exact = new DoubleReplicate(hypothesis);
        Screen screen = Screen.of(hypothesis);
        for (int replicate = 0; replicate < replicates; replicate++) {
          int lane = screen(screen, w, replicate);
          double statistic = exact.statistic(w.apply(replicate));
          assertThat(exceeds.test(replicate)).isEqualTo(statistic >= observed);
          if (!Double.isNaN(screen.margin(lane))) {
            worst =
                Math.max(
                    worst, Math.abs(screen.statistic(lane) / statistic - 1) / screen.margin(lane));
          }
          close += Math.abs(screen.statistic(lane) / observed - 1) > screen.margin(lane) ? 0 : 1;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d replicates agree; %d second looks; the worst error is %.3f of its margin%n",
        36 * replicates,
        close,
        worst);
    assertThat(worst).isLessThan(1);
    assertThat(close).isLessThan(36 * replicates / 20);
  }

  /** Screens a replicate's batch if it is the first of it, and gives its place there. */
  private static int screen(Screen screen, IntFunction<double[]> w, int number) {
    int place = number % screen.batchSize();
    if (place == 0) {
      for (int next = 0; next < screen.batchSize(); next++) {
        screen.load(next, w.apply(number + next));
      }
      screen.run(Convergence.ROUGH);
      screen.refine(Convergence.FINE);
    }
    return place;
  }
}
