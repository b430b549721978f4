package org.fmmde.model.forecast;

import java.util.Optional;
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

  /**
   * Offers a by-product that is cheap now and costly later. It is taken only if the same window
   * will be fitted again in this job, and it is never stored for good.
   */
  default void note(Identity shelf, String name, Supplier<double[][]> byProduct) {}

  /** A by-product that an earlier fit of this window has noted. */
  default Optional<double[][]> noted(Identity shelf, String name) {
    return Optional.empty();
  }
}
