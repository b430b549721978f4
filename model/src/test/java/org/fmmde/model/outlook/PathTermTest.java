package org.fmmde.model.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.Catalogue;
import org.junit.jupiter.api.Test;

class PathTermTest {
  /** The largest turn in the second year's monthly growth, given its mean at each horizon. */
  private static double sharpestTurn(IntToDoubleFunction mean) {
    IntToDoubleFunction total = h -> h * mean.applyAsDouble(h);
    return IntStream.range(13, 24)
        .mapToDouble(
            h ->
                Math.abs(
                    total.applyAsDouble(h + 1)
                        - 2 * total.applyAsDouble(h)
                        + total.applyAsDouble(h - 1)))
        .max()
        .orElseThrow();
  }

  /** In 2022 the short window holds 2020, and its regressions change their lags far ahead. */
  @Test
  void theSecondYearOfJobGainsHasNoSpikeAndKeepsItsEnds() throws IOException {
    Panels.assumeShared();
    Period origin = Period.parse("2022-06");
    Panel levels =
        SampleFits.until(
            Panels.levels(Panels.SHARED.resolve("fred-md/vintages/2026-02.csv")), origin);
    FitInputs fit = SampleFits.fit(SampleFits.lineup(Catalogue.BLEND, 1), levels, List.of(), 1);
    Model blend = fit.lineup().leader();
    Members members = new Members(fit, window -> Memory.NONE);
    double direct = 0;
    double smooth = 0;
    for (Series jobs : levels.select(List.of("PAYEMS", "USGOOD", "SRVPRD")).series()) {
      double[] path = Dense.vector(24, step -> members.forecast(blend, jobs, step + 1));
      IntToDoubleFunction alone =
          h ->
              members
                  .cohort(jobs)
                  .forecast(List.of(new PathTerm(members.weights(blend, jobs, h), h)), jobs);
      for (int h : new int[] {1, 6, 12, 24}) {
        assertThat(path[h - 1]).isCloseTo(alone.applyAsDouble(h), within(1e-12));
      }
      direct = Math.max(direct, sharpestTurn(alone));
      smooth = Math.max(smooth, sharpestTurn(h -> path[h - 1]));
    }
    assertThat(smooth).isLessThan(direct / 3);
  }
}
