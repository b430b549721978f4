package org.fmmde.model.kernel;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Decides, replicate by replicate, whether S* ≥ S. Not for use by two threads at once. */
public interface Bootstrap {
  /**
   * The decisions of one step.
   *
   * @param observed S
   * @param multipliers the multipliers of each replicate, by its number
   * @return whether the replicate with a number exceeds; cheapest when asked in order
   */
  IntPredicate exceedances(
      Hypothesis hypothesis, double observed, IntFunction<double[]> multipliers);
}
