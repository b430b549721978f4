package org.fmmde.pipeline.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.distribution.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedCasesTest {
  @TempDir Path folder;

  @Test
  void everySharedCaseGetsItsRightForecast() throws IOException {
    assertThat(Cases.faults(folder)).isEmpty();
  }

  /** Unemployment went from 4.4 to 14.7 in April 2020, and from 4.4 to 4.2 in September 2017. */
  @Test
  void aCrisisSpreadsToJobsAndAHurricaneDoesNot() {
    RealData.unpack("2017-09|2020-04", folder);
    Scores scores = new Scores(new RealData(folder), 1);
    List<Draws> april = scores.jobs("2020-04", "");
    assertThat(move(april.get(0))).isPositive();
    assertThat(april.get(0).quantiles(0, 95)[0]).isGreaterThan(7);
    assertThat(move(april.get(1))).isLessThan(-300);

    double[] withClaims = scores.jobs("2020-04", "2020-04-30").get(0).quantiles(0, 5, 95);
    assertThat(14.7).isBetween(withClaims[0], withClaims[1]);

    double[] hurricane = scores.jobs("2017-09", "2017-09-30").get(0).quantiles(0, 5, 95);
    assertThat(hurricane[1] - hurricane[0]).isLessThan(0.8);
  }

  private static double move(Draws draws) {
    return draws.forecast().future()[0][0] - draws.history()[draws.history().length - 1];
  }
}
