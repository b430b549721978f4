package org.fmmde.model.conditioning;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;

/**
 * Turns bounds into a value for each draw. They are taken in order of time, as by the simulator of
 * Geweke, Hajivassiliou and Keane: given the conditions before it, a draw keeps its rank, and moves
 * to that quantile of the normal distribution which is cut off at the bounds. The point moves by
 * the draws' mean move. A bound that every draw meets moves nothing.
 */
final class Truncation {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** In deviations. Beyond this the normal distribution's quantiles lose their precision. */
  private static final double TAIL = 5;

  private Truncation() {}

  /**
   * Fills in the aims of the bounds, which come after all other conditions.
   *
   * @param excess by condition and path, how far it lies above the condition's value
   * @param aims the same as it is to be
   * @param over each path's excess over any other value
   */
  static void aim(
      List<Condition> conditions,
      Factorisation system,
      double[][] excess,
      double[][] aims,
      BiFunction<Condition, Double, double[]> over) {
    if (conditions.stream().noneMatch(Condition::isBound)) {
      return;
    }
    double[][] gaps =
        Dense.rows(
            aims.length,
            c ->
                Dense.vector(
                    aims[c].length,
                    d -> Double.isFinite(excess[c][d]) ? excess[c][d] - aims[c][d] : 0));
    double[][] innovations = Dense.multiply(system.whitening(), gaps);
    double[][] moves = new double[aims.length][Draws.COUNT + 1];
    for (int c = 0; c < aims.length; c++) {
      Condition one = conditions.get(c);
      double own = system.root()[c][c];
      double[] now = Dense.plus(gaps[c], 1, Dense.combine(system.root()[c], moves));
      if (one.isBound()) {
        Dense.scale(innovations[c], own);
        double[] highs =
            Double.isFinite(one.high())
                ? Dense.plus(excess[c], -1, over.apply(one, one.high()))
                : Dense.filled(now.length, Double.POSITIVE_INFINITY);
        aims[c] =
            within(
                now,
                innovations[c],
                Double.isFinite(one.low()) ? 0 : Double.NEGATIVE_INFINITY,
                highs);
        Dense.addScaled(now, -1, aims[c]);
      }
      Dense.addScaled(moves[c], -1 / own, now);
    }
  }

  /** Some paths within their bounds, given the part of each that no earlier condition explains. */
  private static double[] within(double[] now, double[] own, double low, double[] highs) {
    int point = Draws.COUNT;
    double[] moved = now.clone();
    if (IntStream.rangeClosed(0, point).allMatch(d -> now[d] >= low && now[d] <= highs[d])) {
      return moved;
    }
    double deviation = Update.spread(own);
    for (int d = 0; d < point; d++) {
      double error = Math.max(-TAIL * deviation, Math.min(TAIL * deviation, own[d] - own[point]));
      double mean = now[d] - error;
      double cut =
          mean
              + deviation
                  * cut(error / deviation, (low - mean) / deviation, (highs[d] - mean) / deviation);
      moved[d] = Math.max(low, Math.min(highs[d], Double.isFinite(cut) ? cut : now[d]));
      moved[point] += (moved[d] - now[d]) / point;
    }
    moved[point] = Math.max(low, Math.min(highs[point], moved[point]));
    return moved;
  }

  /** The value with the same rank as z, in the standard normal distribution between two bounds. */
  private static double cut(double z, double low, double high) {
    if (low > 0) {
      // Small probabilities keep their digits, and those near 1 do not.
      return -cut(-z, -high, -low);
    }
    double below = NORMAL.cumulativeProbability(low);
    double rank =
        below + NORMAL.cumulativeProbability(z) * (NORMAL.cumulativeProbability(high) - below);
    return rank >= 0 && rank <= 1 ? NORMAL.inverseCumulativeProbability(rank) : Double.NaN;
  }
}
