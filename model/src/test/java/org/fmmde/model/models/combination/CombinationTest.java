package org.fmmde.model.models.combination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Evidence;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;
import org.junit.jupiter.api.Test;

class CombinationTest {
  private static final double ABSENT = Double.NaN;

  /** Its candidates are ar, sw, and lyb at k0 = 1 and 2. */
  private static double[] weights(boolean byInverseMse, double[] now, List<Evidence.Past> past) {
    List<ModelId> members = List.of(new ModelId("ar"), new ModelId("lyb"));
    Lineup lineup =
        new Catalogue(
                new Catalogue.Options(
                    new Estimator(Cleaning.NONE, SequentialTest.withDefaults(), 1),
                    1,
                    List.of(1, 2),
                    members,
                    byInverseMse,
                    List.of()))
            .lineup(List.of(new ModelId("sw"), Catalogue.COMBINED), Optional.empty());
    return lineup.model(Catalogue.COMBINED).weights(new Evidence(lineup, now, past));
  }

  @Test
  void membersAreAveragedOverK0AndThenWeighed() {
    // The AR errs by 1, and the mean of the two LYB forecasts by 2.
    List<Evidence.Past> past = List.of(new Evidence.Past(new double[] {1, 0, -1, 5}, 0));
    assertThat(weights(false, new double[4], past)).containsExactly(0.5, 0, 0.25, 0.25);
    assertThat(weights(true, new double[4], past))
        .containsExactly(new double[] {0.8, 0, 0.1, 0.1}, within(1e-15));
    assertThat(weights(true, new double[4], List.of())).containsExactly(0.5, 0, 0.25, 0.25);
  }

  @Test
  void anAbsentForecastIsNeitherCountedAsZeroNorScored() {
    assertThat(weights(false, new double[] {1, 1, ABSENT, ABSENT}, List.of()))
        .containsExactly(1, 0, 0, 0);
    assertThat(weights(false, new double[] {ABSENT, 1, ABSENT, ABSENT}, List.of())).containsOnly(0);
    List<Evidence.Past> past =
        List.of(
            new Evidence.Past(new double[] {1, ABSENT, -1, 5}, 0),
            new Evidence.Past(new double[] {9, 0, ABSENT, ABSENT}, 0));
    assertThat(weights(true, new double[4], past))
        .containsExactly(new double[] {0.8, 0, 0.1, 0.1}, within(1e-15));
  }
}
