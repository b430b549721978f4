package org.fmmde.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

class PairwiseAccuracyTest {

  @Test
  void aForecastEncompassesOneThatOnlyAddsNoiseToIt() {
    List<PairwiseAccuracy> all =
        IntStream.range(0, 1000)
            .mapToObj(seed -> RandomStream.of(seed).normals(2, 200))
            .map(
                draws ->
                    PairwiseAccuracy.of(draws[0], Dense.combine(new double[] {1, 1}, draws), 1))
            .toList();
    assertThat(all.stream().filter(one -> one.encompasses() < 0.05).count()).isBetween(30L, 70L);
    assertThat(all).allMatch(one -> one.encompassed() < 0.01);
  }

  @Test
  void theMeanOfOppositeErrorsIsExact() {
    PairwiseAccuracy accuracy = PairwiseAccuracy.of(new double[] {3, -4}, new double[] {-3, 4}, 1);
    assertThat(accuracy.rmse()).isEqualTo(Math.sqrt(12.5));
    assertThat(accuracy.meanRmse()).isZero();
  }
}
