package org.fmmde.model.kernel;

/** Finds one eigenvector of a {@link RowPanel}'s Γ*. */
interface RowSolver {
  /** The eigenvector. A second call goes on from where the first one stopped. */
  double[] solve(Convergence goal);

  /** The last vector's {@link RitzPair#error}. */
  double error();

  /** Takes one more step, if the solver stops short of what single precision allows. */
  default boolean sharpen() {
    return false;
  }
}
