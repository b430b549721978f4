package org.fmmde.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/**
 * Expected values are the formulas of McCracken and Ng (2016) and of the paper, written in levels.
 */
class TcodeTest {
  private static final double[] X = {100, 103, 101, 108, 110, 117};

  @Test
  void transformsAsDefined() {
    double[] expected = {
      108,
      7,
      9,
      Math.log(108),
      Math.log(108 / 101.0),
      Math.log(108 / 101.0) - Math.log(101 / 103.0),
      108 / 101.0 - 101 / 103.0
    };
    assertThat(Arrays.stream(Tcode.values()).mapToDouble(tcode -> tcode.apply(X)[3]).toArray())
        .containsExactly(expected, within(1e-14));
    assertThat(Tcode.LOG_SECOND_DIFFERENCE.apply(X)[1]).isNaN();
  }

  @Test
  void theLogOfZeroAndGrowthFromZeroAreMissing() {
    assertThat(Tcode.LOG.apply(new double[] {0, -1, 1})).containsExactly(Double.NaN, Double.NaN, 0);
    assertThat(Tcode.GROWTH_DIFFERENCE.apply(new double[] {1, 0, 1})[2]).isNaN();
  }

  @Test
  void targetsAreMeanGrowthAndItsChange() {
    double growth = Math.log(117 / 101.0) / 3;
    assertThat(Tcode.LOG_DIFFERENCE.target(Tcode.LOG_DIFFERENCE.apply(X), 2, 3))
        .isCloseTo(growth, within(1e-14));
    assertThat(Tcode.LOG_SECOND_DIFFERENCE.target(Tcode.LOG_SECOND_DIFFERENCE.apply(X), 2, 3))
        .isCloseTo(growth - Math.log(101 / 103.0), within(1e-14));
    assertThat(Tcode.LEVEL.target(X, 2, 3)).isEqualTo(117);
  }
}
