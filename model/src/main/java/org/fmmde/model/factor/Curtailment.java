package org.fmmde.model.factor;

import java.util.Arrays;

/**
 * When a step may reject before its last replicate.
 *
 * <p>Given their total, exceedances come in random order. The worst case is a total that only just
 * fails to reject. The boundary stops such a run with probability at most {@link #RISK} over all
 * looks. More than half of that is spent on runs with no exceedance, which are the most common, and
 * the rest tails off geometrically.
 */
final class Curtailment {
  static final double RISK = 1e-3;

  /** For each number of exceedances, the replicates after which so few reject. */
  private final int[] boundary;

  /**
   * The boundary of a step that fails to reject at {@code limit} exceedances in {@code replicates}.
   */
  Curtailment(int replicates, int limit) {
    boundary = new int[limit];
    Arrays.fill(boundary, replicates);
    // The chance that the worst case has each count so far, and has not been stopped.
    double[] running = new double[limit + 1];
    running[0] = 1;
    double spent = 0;
    int lowest = 0;
    double allowed = allowed(lowest);
    for (int done = 0; done < replicates && lowest < limit; done++) {
      for (int count = limit - 1; count >= lowest; count--) {
        double moves = running[count] * Math.min(1, (double) (limit - count) / (replicates - done));
        running[count] -= moves;
        running[count + 1] += moves;
      }
      while (lowest < limit && spent + running[lowest] <= allowed) {
        spent += running[lowest];
        boundary[lowest++] = done + 1;
        allowed = allowed(lowest);
      }
    }
  }

  /** The risk that may be spent on runs with up to so many exceedances. */
  private static double allowed(int exceedances) {
    return RISK * (1 - 0.45 * StrictMath.pow(0.7, exceedances)) * (1 - 1e-9);
  }

  boolean rejects(int done, int exceedances) {
    return exceedances < boundary.length && done >= boundary[exceedances];
  }
}
