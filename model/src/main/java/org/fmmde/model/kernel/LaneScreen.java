package org.fmmde.model.kernel;

/**
 * S* in single precision for a batch of replicates, each with a margin within which the true value
 * lies.
 */
final class LaneScreen {
  /** The margin that rounding in the statistic itself calls for, many times over. */
  private static final double BASE_MARGIN = 1e-3;

  /**
   * S is cubic in the component, and an error in the eigenvector may add a component of larger
   * variance.
   */
  private static final double MARGIN_PER_ERROR = 10;

  private final Hypothesis first;
  private final float[] w;
  private final float[] isHigh;
  private final float[] component;
  private final float[] weighted;
  private final float[] direction;
  private final LanePanel panel;
  private final LaneDistances distances;
  private final LaneWeights weights;
  private final LanePredictability predictability;
  private LaneLanczos lanczos;

  LaneScreen(Hypothesis hypothesis) {
    first = hypothesis;
    int periods = hypothesis.panel().periods();
    w = Lanes.allocate(Lanes.padded(periods));
    isHigh = w.clone();
    component = w.clone();
    weighted = w.clone();
    direction = Lanes.allocate(Lanes.padded(hypothesis.panel().width()));
    panel = new LanePanel(hypothesis.panel(), w);
    distances = new LaneDistances(periods);
    weights = new LaneWeights(periods, hypothesis.k0());
    predictability = new LanePredictability(periods, hypothesis.lags());
    lanczos = prepare(hypothesis);
  }

  /**
   * Moves on to another step of the same test, in the same memory; false if the step belongs to
   * another test.
   */
  boolean moveTo(Hypothesis step) {
    boolean same =
        step.panel().equals(first.panel())
            && step.k0() == first.k0()
            && step.lags() == first.lags();
    if (same) {
      lanczos = prepare(step);
    }
    return same;
  }

  private LaneLanczos prepare(Hypothesis step) {
    panel.keep(step);
    distances.tabulate(step);
    return new LaneLanczos(step.start(), step.kept());
  }

  /**
   * Sets one lane's multipliers, each of which is the low or the high value of the step's
   * distribution.
   */
  void load(int lane, double[] multipliers) {
    for (int t = 0; t < multipliers.length; t++) {
      float multiplier = (float) multipliers[t];
      w[Lanes.index(t, lane)] = multiplier;
      isHigh[Lanes.index(t, lane)] = ~Float.floatToRawIntBits(multiplier) >>> 31;
    }
  }

  void run() {
    weights.build(distances, isHigh);
    lanczos.solve(this::applyGamma, direction);
    panel.multiply(direction, component);
    predictability.measure(component);
  }

  double statistic(int lane) {
    return predictability.statistic(lane);
  }

  /** The margin as a share of the statistic; NaN where the lane failed. */
  double margin(int lane) {
    return BASE_MARGIN + MARGIN_PER_ERROR * lanczos.error(lane);
  }

  private void applyGamma(float[] x, float[] result) {
    panel.multiply(x, component);
    weights.multiply(component, weighted);
    panel.multiplyTransposed(weighted, result);
  }
}
