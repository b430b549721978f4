package org.fmmde.model.forecast;

import java.util.function.Supplier;

/** Keeps the costly parts of fits to one window, so that they need not be computed again. */
@FunctionalInterface
public interface Memory {
  /** Keeps nothing. */
  Memory NONE = (shelf, name, compute) -> compute.get();

  /**
   * A matrix that is either known, or computed now and kept.
   *
   * @param shelf all that determines it besides the window's predictors and its name. Matrices on
   *     one shelf are stored together
   */
  double[][] recall(Identity shelf, String name, Supplier<double[][]> compute);
}
