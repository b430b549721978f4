package org.fmmde.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.Panels;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Span;
import org.fmmde.model.factor.Hypotheses;
import org.fmmde.model.factor.Sample;
import org.fmmde.model.factor.Spectra;
import org.junit.jupiter.api.Test;

/** The row screen where it starts from a block. Expected values are from double precision. */
class RowBlockTest {
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void aBlockStaysWithinItsMarginAtEveryStageAndNarrowsIt(
      @ForAll @IntRange(min = 90, max = 170) int periods,
      @ForAll @IntRange(min = 41, max = 70) int series,
      @ForAll @IntRange(min = 1, max = 5) int k0,
      @ForAll @IntRange(min = 4, max = 10) int step,
      @ForAll long seed) {
    Hypothesis hypothesis = Hypotheses.at(Spectra.of(tapering(periods, series, seed)), k0, step);
    DoubleReplicate exact = new DoubleReplicate(hypothesis);
    RowScreen screen = new RowScreen(hypothesis);
    int narrow = 0;
    for (int number = 0; number < 16; number++) {
      double[] w = Multipliers.MAMMEN.draw(RandomStream.of(seed, number), periods);
      double statistic = exact.statistic(w);
      screen.load(0, w);
      screen.run(Convergence.ROUGH);
      if (screen.usedBlock()) {
        do {
          assertThat(screen.statistic(0) / statistic).isCloseTo(1, within(screen.margin(0)));
        } while (screen.sharpen());
        narrow += screen.margin(0) < 0.05 ? 1 : 0;
      }
    }
    assertThat(narrow).isGreaterThan(12);
  }

  @Test
  void evenVarianceIsLeftToLanczos() {
    Hypothesis step = Hypotheses.at(Spectra.of(RandomStream.of(1).normals(90, 600)), 2, 4);
    assertThat(new StepAxes(step.panel()).turn(step).block()).isZero();
  }

  @Test
  void aSmallMatrixWithARowOfZerosKeepsItsEigenpairs() {
    SmallEigen eigen = new SmallEigen(new double[][] {{2}, {1, 2}, {0, 0, 5}}, 3);
    assertThat(eigen.tridiagonal.eigenvaluesAround(1, 30))
        .containsExactly(new double[] {5, 3, 1}, within(1e-7));
    assertThat(Arrays.stream(eigen.vector(3)).map(Math::abs).toArray())
        .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5), 0}, within(1e-7));
  }

  /** With -Dfmmde.replicates=400, it is 4,800 replicates. */
  @Test
  void aRealLongWindowIsDecidedAsInDoublePrecision() throws IOException {
    Panels.assumeShared();
    int replicates = Integer.getInteger("fmmde.replicates", 12);
    Span rows = Span.parse("1959-03..2005-06");
    Spectra spectra =
        Spectra.of(
            Sample.of(Panels.paper(Panels.paperVintage()).slice(rows), Cleaning.NONE).columns());
    int fromBlock = 0;
    double worst = 0;
    for (int k0 : List.of(1, 8, 20)) {
      for (int step : List.of(4, 5, 7, 9)) {
        Hypothesis hypothesis = Hypotheses.at(spectra, k0, step);
        double observed = Predictability.of(spectra.mddm(k0).component(step - 1), 6);
        IntFunction<double[]> w =
            number -> Multipliers.MAMMEN.draw(RandomStream.of(k0, step, number), rows.length());
        IntPredicate exceeds = new Bootstrap(Kernel.VECTOR).exceedances(hypothesis, observed, w);
        DoubleReplicate exact = new DoubleReplicate(hypothesis);
        RowScreen screen = new RowScreen(hypothesis);
        for (int number = 0; number < replicates; number++) {
          double statistic = exact.statistic(w.apply(number));
          assertThat(exceeds.test(number)).isEqualTo(statistic >= observed);
          screen.load(0, w.apply(number));
          screen.run(Convergence.FINE);
          fromBlock += screen.usedBlock() ? 1 : 0;
          worst = Math.max(worst, Math.abs(screen.statistic(0) / statistic - 1) / screen.margin(0));
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d replicates agree; %d began with a block; the worst error is %.3f of its margin%n",
        12 * replicates,
        fromBlock,
        worst);
    assertThat(worst).isLessThan(1);
    assertThat(fromBlock).isGreaterThan(8 * replicates);
  }

  /** Simulated: noise whose variance falls from column to column, as a real panel's axes do. */
  private static double[][] tapering(int periods, int series, long seed) {
    double[][] x = RandomStream.of(seed).normals(series, periods);
    for (int column = 0; column < series; column++) {
      Dense.scale(x[column], Math.pow(0.88, column));
    }
    return x;
  }
}
