package org.fmmde.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Moments;
import org.junit.jupiter.api.Test;

class TunedRidgeTest {
  @Test
  void findsTheSlopesAndTheOwnWeightOfASimulatedSeries() {
    RandomStream random = RandomStream.of(1);
    double[][] rows = random.normals(400, 3);
    double[] y = new double[401];
    for (int t = 0; t < 400; t++) {
      y[t + 1] = 2 + 0.6 * y[t] + rows[t][0] - 0.5 * rows[t][2] + 0.1 * random.normal();
    }
    TunedRidge.Equation fit =
        new TunedRidge(rows, new double[400])
            .fit(Arrays.copyOfRange(y, 1, 401), Arrays.copyOf(y, 400));
    assertThat(fit.slopes()).containsExactly(new double[] {1, 0, -0.5}, within(0.03));
    assertThat(fit.own()).isCloseTo(0.6, within(0.02));
    assertThat(fit.constant()).isCloseTo(2, within(0.1));
    assertThat(Moments.of(fit.errors()).deviation()).isCloseTo(0.1, within(0.015));
  }

  @Test
  void moreRegressorsThanRowsDoNotHideTheNoise() {
    RandomStream random = RandomStream.of(2);
    double[][] noise = random.normals(2, 60);
    TunedRidge.Equation fit =
        new TunedRidge(random.normals(60, 200), new double[60]).fit(noise[0], noise[1]);
    assertThat(Moments.of(fit.errors()).deviation())
        .isGreaterThan(0.9 * Moments.of(noise[0]).deviation());
  }
}
