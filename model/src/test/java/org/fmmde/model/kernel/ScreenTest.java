package org.fmmde.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fmmde.model.Panels;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.Hypotheses;
import org.fmmde.model.factor.Spectra;
import org.junit.jupiter.api.Test;

class ScreenTest {
  /** With -Dfmmde.replicates=4000, it is 108,000 replicates. */
  @Test
  void theScreenDecidesAsDoublePrecisionDoesOnRealWindows() throws IOException {
    Panels.assumeShared();
    int replicates = Integer.getInteger("fmmde.replicates", 200);
    double worst = 0;
    int close = 0;
    for (String origin : List.of("1975-12", "1994-06", "2008-12")) {
      Spectra spectra = Spectra.of(Panels.paperWindow(Panels.paperVintage(), origin).columns());
      for (int cell = 0; cell < 9; cell++) {
        int k0 = List.of(1, 10, 20).get(cell / 3);
        int step = List.of(3, 4, 12).get(cell % 3);
        Hypothesis hypothesis = Hypotheses.at(spectra, k0, step);
        double observed = Predictability.of(spectra.mddm(k0).component(step - 1), 6);
        IntFunction<double[]> w =
            replicate -> Multipliers.MAMMEN.draw(RandomStream.of(k0, step, replicate), 119);
        IntPredicate exceeds = Kernel.VECTOR.newBootstrap().exceedances(hypothesis, observed, w);
        DoubleReplicate exact = new DoubleReplicate(hypothesis);
        LaneScreen screen = new LaneScreen(hypothesis);
        for (int replicate = 0; replicate < replicates; replicate++) {
          int lane = replicate % Lanes.WIDTH;
          if (lane == 0) {
            for (int next = 0; next < Lanes.WIDTH; next++) {
              screen.load(next, w.apply(replicate + next));
            }
            screen.run();
          }
          double statistic = exact.statistic(w.apply(replicate));
          assertThat(exceeds.test(replicate)).isEqualTo(statistic >= observed);
          if (!Double.isNaN(screen.margin(lane))) {
            worst =
                Math.max(
                    worst, Math.abs(screen.statistic(lane) / statistic - 1) / screen.margin(lane));
          }
          close += Math.abs(screen.statistic(lane) / observed - 1) > screen.margin(lane) ? 0 : 1;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d replicates agree; %d second looks; the worst error is %.3f of its margin%n",
        27 * replicates,
        close,
        worst);
    assertThat(worst).isLessThan(1);
    assertThat(close).isLessThan(27 * replicates / 20);
  }
}
