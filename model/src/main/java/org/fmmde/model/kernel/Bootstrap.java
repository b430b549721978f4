package org.fmmde.model.kernel;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides, replicate by replicate, whether S* ≥ S. It has its own working memory, which serves any
 * number of steps on one thread.
 *
 * <p>The vector kernel screens replicates a batch at a time, and takes a second look in double
 * precision wherever S* is close to S.
 *
 * <p>In most steps S* is about a twentieth of S, and a rough eigenvector shows it. The one risk of
 * stopping early is to take a neighbouring eigenvector for the wanted one, which matters only where
 * that one would exceed. So a step is screened roughly only while its replicates stay far from S.
 */
public final class Bootstrap {
  /** A replicate is near when its S* is above this share of S. */
  private static final double NEAR = 0.4;

  /** A step is screened finely while more than one replicate in this many has been near. */
  private static final int RARE = 16;

  /** So many replicates are screened finely, to learn what kind of step it is. */
  private static final int TRIAL = 8;

  private final Kernel kernel;
  private @Nullable Screen screen;
  private @Nullable Hypothesis last;

  public Bootstrap(Kernel kernel) {
    this.kernel = kernel;
  }

  /**
   * Whether the replicate with a number exceeds, in one step. It is cheapest when asked in order.
   *
   * @param observed S
   * @param multipliers the multipliers of each replicate, by its number
   */
  public IntPredicate exceedances(
      Hypothesis hypothesis, double observed, IntFunction<double[]> multipliers) {
    if (kernel == Kernel.SCALAR) {
      DoubleReplicate replicate = new DoubleReplicate(hypothesis);
      return number -> replicate.statistic(multipliers.apply(number)) >= observed;
    }
    if (screen != null && last != null && last.sharesTestWith(hypothesis)) {
      screen.moveTo(hypothesis);
    } else {
      screen = Screen.of(hypothesis);
    }
    last = hypothesis;
    return new Step(screen, hypothesis, observed, multipliers);
  }

  private static final class Step implements IntPredicate {
    private final Screen screen;
    private final Hypothesis hypothesis;
    private final double observed;
    private final IntFunction<double[]> multipliers;
    private int batch = -1;
    private int seen;
    private int near;

    Step(Screen screen, Hypothesis hypothesis, double observed, IntFunction<double[]> multipliers) {
      this.screen = screen;
      this.hypothesis = hypothesis;
      this.observed = observed;
      this.multipliers = multipliers;
    }

    @Override
    public boolean test(int replicate) {
      if (replicate / screen.batchSize() != batch) {
        batch = replicate / screen.batchSize();
        screenBatch();
      }
      int place = replicate % screen.batchSize();
      while (!isClear(place)) {
        if (!screen.sharpen()) {
          return new DoubleReplicate(hypothesis).statistic(multipliers.apply(replicate))
              >= observed;
        }
      }
      return screen.statistic(place) >= observed;
    }

    private void screenBatch() {
      for (int place = 0; place < screen.batchSize(); place++) {
        screen.load(place, multipliers.apply(batch * screen.batchSize() + place));
      }
      boolean rough = seen >= TRIAL && near * RARE <= seen;
      screen.run(rough ? Convergence.ROUGH : Convergence.FINE);
      boolean doubtful = false;
      for (int place = 0; place < screen.batchSize(); place++) {
        boolean isNear = screen.statistic(place) > NEAR * observed;
        near += isNear ? 1 : 0;
        doubtful |= isNear || !isClear(place);
      }
      seen += screen.batchSize();
      if (rough && doubtful) {
        screen.refine(Convergence.FINE);
      }
    }

    private boolean isClear(int place) {
      double statistic = screen.statistic(place);
      return Math.abs(statistic - observed) > screen.margin(place) * Math.max(statistic, observed);
    }
  }
}
