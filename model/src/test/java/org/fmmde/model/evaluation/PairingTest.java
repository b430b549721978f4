package org.fmmde.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.ModelId;
import org.junit.jupiter.api.Test;

class PairingTest {

  /**
   * Forecasts of 0 from the months of 2000 that are given, whose errors are the months' numbers.
   */
  private static ForecastPath path(String model, double factor, int... months) {
    return new ForecastPath(
        1,
        new ModelId(model),
        Arrays.stream(months)
            .mapToObj(
                month ->
                    new ForecastPath.Point(
                        Period.of(Frequency.MONTHLY, 2000, month), factor * month, 0, null))
            .toList());
  }

  @Test
  void lossesArePairedByOriginWhereEitherModelSkipsSome() {
    Accuracy accuracy =
        Accuracy.of(
            new Series("A", Tcode.LEVEL, 0),
            path("other", 0.5, 2, 3, 4, 9),
            path("ar", 1, 1, 2, 4, 5),
            Variance.COSINE);
    assertThat(accuracy.n()).isEqualTo(2);
    assertThat(accuracy.msfe()).isEqualTo((1 + 4) / 2.0);
    assertThat(accuracy.relativeMsfe()).isEqualTo(0.25);
  }
}
