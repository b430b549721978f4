package org.fmmde.api;

import java.util.Locale;
import org.fmmde.model.factor.SequentialTest;

/** One step of the sequential test: does the past still predict the mean of the next component? */
public final class TestStep {
  private final SequentialTest.Step step;

  TestStep(SequentialTest.Step step) {
    this.step = step;
  }

  /** The statistic S of the component. */
  public double statistic() {
    return step.statistic();
  }

  /**
   * The share of replicates that reached S. Only an estimate of the full p-value where {@link
   * #stoppedEarly}.
   */
  public double pValue() {
    return step.pValue();
  }

  /** Whether the step ended before its last replicate, because its answer was known. */
  public boolean stoppedEarly() {
    return step.stoppedEarly();
  }

  /** Whether the component counts as a factor. */
  public boolean rejected() {
    return step.rejected();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "S = %.4g, p = %.3f%s, %s",
        statistic(),
        pValue(),
        stoppedEarly() ? " (stopped early)" : "",
        rejected() ? "a factor" : "not a factor");
  }
}
