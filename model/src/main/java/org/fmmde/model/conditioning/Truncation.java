package org.fmmde.model.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * Turns bounds into a value for each draw. They are taken in order of time, as by the simulator of
 * Geweke, Hajivassiliou and Keane: given the conditions before it, a draw keeps its rank, and moves
 * to that quantile of the draws' own distribution as cut off at the bounds. Beyond the last draw,
 * that distribution has a normal tail. The point moves by the draws' mean move.
 */
final class Truncation {
  private static final int POINT = Draws.COUNT;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** The normal score of each rank among the draws. */
  private static final double[] SCORES =
      Dense.vector(POINT, rank -> NORMAL.inverseCumulativeProbability((rank + 0.5) / POINT));

  /** In deviations. Beyond this the normal tail is all but exponential. */
  private static final double TAIL = 5;

  private Truncation() {}

  /**
   * Fills in the aims of the bounds, which come after all other conditions.
   *
   * @param excess by condition and path, how far it lies above the condition's value
   * @param aims the same as it is to be
   * @param over each path's excess over any other value
   * @param coordinates that of each condition's series
   */
  static void aim(
      List<Condition> conditions,
      Factorisation system,
      double[][] excess,
      double[][] aims,
      BiFunction<Condition, Double, double[]> over,
      Function<Condition, Coordinate> coordinates) {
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
        aims[c] = within(one, coordinates.apply(one), gaps[c], now, innovations[c], highs);
        Dense.addScaled(now, -1, aims[c]);
      }
      Dense.addScaled(moves[c], -1 / own, now);
    }
  }

  /** Some paths within their bounds, given the part of each that no earlier condition explains. */
  private static double[] within(
      Condition bound,
      Coordinate coordinate,
      double[] start,
      double[] now,
      double[] own,
      double[] highs) {
    // The paths are those before the floor, which will lift the low ones. No bound pushes one
    // through it.
    boolean floor = coordinate.hasFloor() && bound.measure().isLevel() && bound.high() > 0;
    double deepest = floor ? -bound.value() : Double.NEGATIVE_INFINITY;
    double low =
        floor && Double.isInfinite(bound.high())
            ? coordinate.bounds().beneath(bound.low(), bound.low() + now[POINT]) - bound.low()
            : Double.isFinite(bound.low()) ? 0 : Double.NEGATIVE_INFINITY;
    double[] moved = now.clone();
    if (IntStream.rangeClosed(0, POINT).allMatch(d -> now[d] >= low && now[d] <= highs[d])) {
      return moved;
    }
    double deviation = Update.spread(own);
    double[] sorted = Arrays.stream(own, 0, POINT).sorted().toArray();
    DoubleUnaryOperator score = value -> along(sorted, SCORES, value, 1 / deviation);
    double meanMove = 0;
    for (int d = 0; d < POINT; d++) {
      double rest = now[d] - own[d];
      double z =
          cut(
              score.applyAsDouble(own[d]),
              score.applyAsDouble(low - rest),
              score.applyAsDouble(highs[d] - rest));
      double wanted = Double.isFinite(z) ? rest + along(SCORES, sorted, z, deviation) : now[d];
      moved[d] = Math.max(Math.max(low, Math.min(now[d], deepest)), wanted);
      moved[d] = Math.min(highs[d], moved[d]);
      meanMove += (Math.max(deepest, moved[d]) - Math.max(deepest, start[d])) / POINT;
    }
    moved[POINT] = Math.max(low, Math.min(highs[POINT], start[POINT] + meanMove));
    return moved;
  }

  /** The line through some rising points, which goes on with a slope beyond its ends. */
  private static double along(double[] xs, double[] ys, double x, double slope) {
    int found = Arrays.binarySearch(xs, x);
    int next = -found - 1;
    if (found >= 0) {
      return ys[found];
    }
    int start = Math.max(0, next - 1);
    boolean inside = next > 0 && next < xs.length;
    return ys[start]
        + (x - xs[start]) * (inside ? (ys[next] - ys[start]) / (xs[next] - xs[start]) : slope);
  }

  /** The value with the same rank as z, in the standard normal distribution between two bounds. */
  private static double cut(double z, double low, double high) {
    if (low > 0) {
      // Small probabilities keep their digits, and those near 1 do not.
      return -cut(-z, -high, -low);
    }
    double rank = NORMAL.cumulativeProbability(z);
    if (high < -TAIL) {
      double below = StrictMath.exp(high * (high - low));
      return high - StrictMath.log(below + rank * (1 - below)) / high;
    }
    double below = NORMAL.cumulativeProbability(low);
    double whole = below + rank * (NORMAL.cumulativeProbability(high) - below);
    return whole >= 0 && whole <= 1 ? NORMAL.inverseCumulativeProbability(whole) : Double.NaN;
  }
}
