package org.fmmde.model.identity;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;

/**
 * Shares out the gaps g of some linked identities in one period, as −WJ'(JWJ')⁻¹g. J holds their
 * slopes on the point path, and W is the covariance of the errors (Wickramasuriya, Athanasopoulos
 * and Hyndman 2019), so a series that is well forecast moves little.
 */
final class Sharing {
  /**
   * What is kept of the errors' correlations. In full, they would leave JWJ' nearly singular, since
   * the errors themselves almost obey the identities.
   */
  private static final double CORRELATION = 0.25;

  /** In its own deviations, the most of a gap that one round acts on. A ratio can make one vast. */
  private static final double LARGEST_STEP = 2;

  private final List<WorkingPaths> free;
  private final Period period;

  /** One over the deviation of each gap; 0 where nothing can close it. */
  private final double[] units;

  /** By series and identity. */
  private final double[][] gain;

  /**
   * Prepares for some series that may move.
   *
   * @param errors each one's, by draw
   * @param slopes J, by identity and series
   */
  Sharing(List<WorkingPaths> free, Period period, List<double[]> errors, double[][] slopes) {
    this.free = free;
    this.period = period;
    DMatrixRMaj covariance = new DMatrixRMaj(free.size(), free.size());
    for (int a = 0; a < free.size(); a++) {
      for (int b = 0; b <= a; b++) {
        double mean =
            (a == b ? 1 : CORRELATION) * Dense.dot(errors.get(a), errors.get(b)) / Draws.COUNT;
        covariance.set(a, b, mean);
        covariance.set(b, a, mean);
      }
    }
    units = new double[slopes.length];
    DMatrixRMaj scaled = new DMatrixRMaj(slopes.length, free.size());
    for (int j = 0; j < units.length; j++) {
      double[] row = slopes[j];
      double variance =
          IntStream.range(0, row.length)
              .mapToDouble(i -> row[i] * row[i] * covariance.get(i, i))
              .sum();
      units[j] = variance > 0 && Double.isFinite(variance) ? 1 / Math.sqrt(variance) : 0;
      for (int i = 0; i < row.length && units[j] > 0; i++) {
        scaled.set(j, i, row[i] * units[j]);
      }
    }
    DMatrixRMaj shared = CommonOps_DDRM.multTransB(covariance, scaled, null);
    DMatrixRMaj inverse = new DMatrixRMaj(units.length, units.length);
    CommonOps_DDRM.pinv(CommonOps_DDRM.mult(scaled, shared, null), inverse);
    gain = CommonOps_DDRM.mult(shared, inverse, null).get2DData();
  }

  /**
   * Repeats the sharing in each path until its gaps are within a tolerance, in their deviations.
   * Where a step has made them worse, as it may far from the point, the next ones are shorter.
   */
  void close(Supplier<List<double[]>> measure, double tolerance, int rounds) {
    List<double[]> gaps = measure.get();
    double[] pace = Dense.filled(gaps.get(0).length, 1);
    double[] sizes = Dense.filled(pace.length, Double.POSITIVE_INFINITY);
    for (int round = 1; pace(gaps, pace, sizes) > tolerance; round++) {
      double[][] moves = new double[free.size()][pace.length];
      for (int j = 0; j < units.length; j++) {
        double[] steps = steps(gaps.get(j), units[j], pace, sizes, tolerance);
        for (int i = 0; i < moves.length; i++) {
          Dense.addScaled(moves[i], -gain[i][j], steps);
        }
      }
      IntStream.range(0, moves.length).forEach(i -> free.get(i).move(period, moves[i]));
      if (round == rounds) {
        return;
      }
      gaps = measure.get();
    }
  }

  /** Brings each path's pace and the size of its gaps up to date, and gives the largest size. */
  private double pace(List<double[]> gaps, double[] pace, double[] sizes) {
    double largest = 0;
    for (int d = 0; d < pace.length; d++) {
      double size = 0;
      for (int j = 0; j < units.length; j++) {
        size += Math.abs(units[j] * gaps.get(j)[d]);
      }
      pace[d] = size > sizes[d] ? pace[d] / 2 : Math.min(1, pace[d] * 1.25);
      sizes[d] = size;
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  private static double[] steps(
      double[] gaps, double unit, double[] pace, double[] sizes, double tolerance) {
    double[] steps = new double[gaps.length];
    for (int d = 0; d < steps.length; d++) {
      steps[d] =
          sizes[d] > tolerance
              ? pace[d] * Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, unit * gaps[d]))
              : 0;
    }
    return steps;
  }
}
