package org.fmmde.model.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.Panels;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

class EmImputationTest {
  @Property(tries = 10, seed = "1")
  void lanczosFindsTheFactorsOfTheFullDecomposition(
      @ForAll @IntRange(min = 60, max = 130) int periods,
      @ForAll @IntRange(min = 60, max = 130) int series,
      @ForAll @IntRange(min = 1, max = 10) int factors,
      @ForAll long seed) {
    double[][] x = Panels.simulated(periods, series, factors, seed);
    double[][] full = EmImputation.factors(x);
    double[][] quick = EmImputation.quickFactors(x, Dense.transpose(x)).orElseThrow();
    assertThat(quick.length).isEqualTo(full.length);
    for (int k = 0; k < full.length; k++) {
      double scale = Dense.dot(quick[k], full[k]);
      for (int t = 0; t < periods; t++) {
        assertThat(quick[k][t]).isCloseTo(full[k][t] / scale, within(1e-9));
      }
    }
  }

  @Test
  void aPanelOfLowRankIsLeftToTheFullDecomposition() {
    double[][] few = Panels.simulated(80, 5, 2, 1);
    double[][] x = IntStream.range(0, 80).mapToObj(i -> few[i % 5]).toArray(double[][]::new);
    assertThat(EmImputation.quickFactors(x, Dense.transpose(x))).isEmpty();
  }
}
