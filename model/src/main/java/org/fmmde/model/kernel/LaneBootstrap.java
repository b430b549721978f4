package org.fmmde.model.kernel;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Screens replicates a batch at a time, and takes a second look in double precision wherever S* is
 * close to S.
 */
final class LaneBootstrap implements Bootstrap {
  private @Nullable LaneScreen screen;

  @Override
  public IntPredicate exceedances(
      Hypothesis hypothesis, double observed, IntFunction<double[]> multipliers) {
    if (screen == null || !screen.moveTo(hypothesis)) {
      screen = new LaneScreen(hypothesis);
    }
    return new Step(screen, new DoubleReplicate(hypothesis), observed, multipliers);
  }

  private static final class Step implements IntPredicate {
    private final LaneScreen screen;
    private final DoubleReplicate secondLook;
    private final double observed;
    private final IntFunction<double[]> multipliers;
    private int batch = -1;

    Step(
        LaneScreen screen,
        DoubleReplicate secondLook,
        double observed,
        IntFunction<double[]> multipliers) {
      this.screen = screen;
      this.secondLook = secondLook;
      this.observed = observed;
      this.multipliers = multipliers;
    }

    @Override
    public boolean test(int replicate) {
      if (replicate / Lanes.WIDTH != batch) {
        batch = replicate / Lanes.WIDTH;
        for (int lane = 0; lane < Lanes.WIDTH; lane++) {
          screen.load(lane, multipliers.apply(batch * Lanes.WIDTH + lane));
        }
        screen.run();
      }
      int lane = replicate % Lanes.WIDTH;
      double statistic = screen.statistic(lane);
      boolean clear =
          Math.abs(statistic - observed) > screen.margin(lane) * Math.max(statistic, observed);
      return (clear ? statistic : secondLook.statistic(multipliers.apply(replicate))) >= observed;
    }
  }
}
