package org.fmmde.model.models.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.fmmde.model.data.Tcode;
import org.junit.jupiter.api.Test;

class DiffusionIndexTest {
  @Property(tries = 60, seed = "3")
  void equalsOneLeastSquaresFitForEachNumberOfLags(
      @ForAll @IntRange(min = 50, max = 90) int periods,
      @ForAll @IntRange(min = 0, max = 4) int count,
      @ForAll @IntRange(min = 1, max = 12) int horizon,
      @ForAll @IntRange(min = 1, max = 12) int maxLags,
      @ForAll Tcode tcode,
      @ForAll long seed) {
    double[][] x = Panels.simulated(periods, 3 + count, 2, seed);
    double[][] factors = Arrays.copyOfRange(x, 3, x.length);
    Arrays.setAll(x[0], t -> 40 + x[0][t]);
    DiffusionIndex.Result result =
        new DiffusionIndex(
                List.of(x[0], x[1], x[2]), Collections.nCopies(3, tcode), horizon, maxLags)
            .forecast(factors);
    for (int i = 0; i < 3; i++) {
      assertThat(new double[] {result.forecasts()[i], result.lags()[i]})
          .containsExactly(Plain.forecast(x[i], tcode, factors, horizon, maxLags), within(1e-8));
    }
  }

  @Test
  void collinearColumnsChangeNothing() {
    double[][] x = Panels.simulated(80, 2, 1, 1);
    DiffusionIndex regression =
        new DiffusionIndex(List.<double[]>of(x[0]), List.of(Tcode.LEVEL), 1, 12);
    double[][] repeated = {x[1], x[1], new double[80]};
    assertThat(regression.forecast(repeated).forecasts())
        .containsExactly(regression.forecast(new double[][] {x[1]}).forecasts());
    assertThat(regression.forecast(new double[][] {x[0]}).forecasts())
        .containsExactly(regression.forecast(new double[0][]).forecasts(), within(1e-10));
  }

  @Test
  void aConstantAndATrendAreCarriedOnWithOneLag() {
    double[] constant = DoubleStream.generate(() -> 0.1).limit(60).toArray();
    double[] trend = IntStream.range(0, 60).asDoubleStream().toArray();
    DiffusionIndex.Result result =
        new DiffusionIndex(List.of(constant, trend), List.of(Tcode.LEVEL, Tcode.LEVEL), 3, 12)
            .forecast(new double[0][]);
    assertThat(result.forecasts()).containsExactly(new double[] {0.1, 62}, within(1e-9));
    assertThat(result.lags()).containsExactly(1, 1);
  }
}
