package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;
import org.fmmde.model.data.Window;

/** Keeps the costly parts of fits to one window, so that they need not be computed again. */
@FunctionalInterface
public interface Memory {
  /** Keeps nothing. */
  Memory NONE = (entry, name, compute) -> compute.get();

  /** Gives each window its memory. */
  @FunctionalInterface
  interface Source extends Serializable {
    Memory of(Window window);
  }

  /**
   * A matrix that is either known, or computed now and kept.
   *
   * @param entry all that determines it besides the window's predictors and its name. Matrices on
   *     one entry are stored together
   */
  double[][] recall(Identity entry, String name, Supplier<double[][]> compute);

  /**
   * Offers a by-product that is cheap now and costly later. It is taken only if the same window
   * will be fitted again in this job, and it is never stored for good.
   */
  default void note(Identity entry, String name, Supplier<double[][]> byProduct) {}

  /** A by-product that an earlier fit of this window has noted. */
  default Optional<double[][]> noted(Identity entry, String name) {
    return Optional.empty();
  }
}
