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

  /** The most that a step is multiplied by. */
  private static final double FASTEST = 10;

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
   * Far from the point the slopes are others, so each path scales its steps by what the last one
   * did (Barzilai and Borwein 1988).
   */
  void close(Supplier<List<double[]>> measure, double tolerance, int rounds) {
    double[][] gaps = scaled(measure.get());
    double[] pace = Dense.filled(gaps[0].length, 1);
    for (int round = 0; round < rounds; round++) {
      double[][] steps = new double[gaps.length][pace.length];
      if (!fill(steps, gaps, pace, tolerance)) {
        return;
      }

      double[][] moves = Dense.multiply(gain, steps);
      IntStream.range(0, moves.length).forEach(i -> free.get(i).move(period, moves[i]));
      double[][] before = gaps;
      gaps = scaled(measure.get());
      adapt(pace, steps, before, gaps);
    }
  }

  private double[][] scaled(List<double[]> gaps) {
    IntStream.range(0, units.length).forEach(j -> Dense.scale(gaps.get(j), units[j]));
    return gaps.toArray(double[][]::new);
  }

  /** Sets the change that each gap is asked for, and says whether any path has one left. */
  private static boolean fill(double[][] steps, double[][] gaps, double[] pace, double tolerance) {
    boolean any = false;
    for (int d = 0; d < pace.length; d++) {
      double size = 0;
      for (double[] gap : gaps) {
        size += Math.abs(gap[d]);
      }
      for (int j = 0; j < gaps.length && size > tolerance; j++) {
        steps[j][d] =
            -Math.copySign(Math.min(LARGEST_STEP, pace[d] * Math.abs(gaps[j][d])), gaps[j][d]);
        any = true;
      }
    }
    return any;
  }

  private static void adapt(double[] pace, double[][] steps, double[][] before, double[][] after) {
    for (int d = 0; d < pace.length; d++) {
      double asked = 0;
      double done = 0;
      for (int j = 0; j < steps.length; j++) {
        double change = after[j][d] - before[j][d];
        asked += steps[j][d] * change;
        done += change * change;
      }
      pace[d] = asked > 0 ? Math.min(FASTEST, asked / done) : pace[d] / 2;
    }
  }
}
