package org.fmmde.model.kernel;

/**
 * S* in single precision for a batch of replicates, each with a margin within which the true value
 * lies.
 */
interface Screen {
  /** The margin that rounding in the statistic itself calls for, many times over. */
  double BASE_MARGIN = 1e-3;

  /**
   * S is cubic in the component, and an error in the eigenvector may add a component of larger
   * variance.
   */
  double MARGIN_PER_ERROR = 10;

  /** The faster screen for a step's test. */
  static Screen of(Hypothesis step) {
    return RowScreen.suits(step) ? new RowScreen(step) : new LaneScreen(step);
  }

  /** The number of replicates in a batch. */
  int batchSize();

  /** Moves on to another step of the same test, in the same memory. */
  void moveTo(Hypothesis step);

  /**
   * Sets the multipliers at one place in the batch. Each is the low or the high value of the step's
   * distribution.
   */
  void load(int place, double[] multipliers);

  /** Works out the statistics of the replicates that are loaded. */
  void run(Convergence goal);

  /** Takes the same replicates further. */
  void refine(Convergence goal);

  /** Narrows the margins a little more where that is possible, and says whether it was. */
  default boolean sharpen() {
    return false;
  }

  double statistic(int place);

  /** The eigenvector's {@link RitzPair#error}. */
  double error(int place);

  /** The margin as a share of the statistic; NaN where the replicate failed. */
  default double margin(int place) {
    return BASE_MARGIN + MARGIN_PER_ERROR * error(place);
  }
}
