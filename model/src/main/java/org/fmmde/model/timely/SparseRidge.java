package org.fmmde.model.timely;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.PreparedSeries;

/**
 * Ridge regressions of a series' errors, one for each step, on the same signals. Each source has a
 * prior variance of its own, which the first steps' marginal likelihood sets (MacKay 1992), so a
 * source that tells nothing of this series drops out.
 */
final class SparseRidge {
  private static final int ROUNDS = 12;

  /** A source's prior variance at first, in units of the error's variance. */
  private static final double START = 0.05;

  /**
   * How much evidence against it each source starts with, since most tell nothing of most series.
   */
  private static final double DOUBT = 1;

  private final List<Signals.Signal> signals;
  private final double[] weights;
  private final double[][] columns;
  private final DMatrixRMaj gram;
  private final double[] variances;

  /**
   * One step's regression.
   *
   * @param errors by row
   * @param before those of the step before, whose slope is not shrunk; 0 throughout if there is
   *     none
   */
  record Problem(int step, double[] errors, double[] before) {}

  /**
   * Its estimates.
   *
   * @param carried the slope on the errors of the step before
   */
  record Solution(double carried, double[] slopes) {}

  /** A problem with the step before taken out of it, in units of its error's deviation. */
  private record Normal(
      int step,
      DMatrixRMaj gram,
      DMatrixRMaj products,
      double[] onBefore,
      double carried,
      double deviation) {}

  /**
   * @param weights the root of each row's, or 0 where a row is not used
   */
  SparseRidge(List<Signals.Signal> signals, double[] weights, List<Problem> first) {
    this.signals = signals;
    this.weights = weights;
    columns = signals.stream().map(one -> tamed(weighted(one.values()))).toArray(double[][]::new);
    gram = new DMatrixRMaj(columns.length, columns.length);
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        gram.set(a, b, Dense.dot(columns[a], columns[b]));
        gram.set(b, a, gram.get(a, b));
      }
    }
    variances = new double[1 + signals.stream().mapToInt(Signals.Signal::source).max().orElse(0)];
    Arrays.fill(variances, START);
    List<Normal> normals = first.stream().map(this::normal).toList();
    for (int round = 0; round < ROUNDS; round++) {
      reweigh(normals);
    }
  }

  private double[] weighted(double[] values) {
    double[] weighted = new double[weights.length];
    for (int t = 0; t < weighted.length; t++) {
      weighted[t] = Double.isNaN(values[t]) ? 0 : weights[t] * values[t];
    }
    return weighted;
  }

  private static double[] tamed(double[] values) {
    return Dense.clamped(values, PreparedSeries.LIMIT * deviation(values));
  }

  private static double deviation(double[] values) {
    int used = 0;
    for (double value : values) {
      used += value != 0 ? 1 : 0;
    }
    return Math.sqrt(Dense.dot(values, values) / Math.max(1, used));
  }

  private Normal normal(Problem problem) {
    double[] rest = weighted(problem.errors());
    double[] before = weighted(problem.before());
    Arrays.setAll(before, t -> rest[t] == 0 ? 0 : before[t]);
    double squares = Dense.dot(before, before) + 1e-300;
    double carried = Dense.dot(before, rest) / squares;
    Dense.addScaled(rest, -carried, before);
    double[] tame = tamed(rest);
    double deviation = deviation(tame) + 1e-300;
    double[] onBefore = Dense.vector(columns.length, j -> Dense.dot(columns[j], before) / squares);
    DMatrixRMaj left = gram.copy();
    DMatrixRMaj along = DMatrixRMaj.wrap(onBefore.length, 1, onBefore);
    CommonOps_DDRM.multAddTransB(-squares, along, along, left);
    double[] products = new double[columns.length];
    double spilt = Dense.dot(before, tame);
    Arrays.setAll(products, j -> (Dense.dot(columns[j], tame) - onBefore[j] * spilt) / deviation);
    return new Normal(
        problem.step(), left, new DMatrixRMaj(products), onBefore, carried, deviation);
  }

  /** A signal bears most on its own period, less on later ones, and hardly on earlier ones. */
  private static double reach(Signals.Signal signal, int step) {
    int lag = step - signal.step();
    return lag < 0 ? 0.05 : 1.0 / ((1 + lag) * (1 + lag));
  }

  private DMatrixRMaj precision(Normal normal) {
    DMatrixRMaj precision = normal.gram().copy();
    for (int j = 0; j < columns.length; j++) {
      precision.add(j, j, 1 / prior(j, normal.step()));
    }

    return precision;
  }

  private double prior(int signal, int step) {
    return (variances[signals.get(signal).source()] + 1e-9) * reach(signals.get(signal), step);
  }

  private void reweigh(List<Normal> normals) {
    double[] squares = new double[variances.length];
    double[] determined = new double[variances.length];
    for (Normal normal : normals) {
      DMatrixRMaj covariance = precision(normal);
      CommonOps_DDRM.invertSPD(covariance, covariance);
      double[] slopes = CommonOps_DDRM.mult(covariance, normal.products(), null).data;
      for (int j = 0; j < slopes.length; j++) {
        Signals.Signal signal = signals.get(j);
        squares[signal.source()] += slopes[j] * slopes[j] / reach(signal, normal.step());
        determined[signal.source()] += 1 - covariance.get(j, j) / prior(j, normal.step());
      }
    }
    Arrays.setAll(variances, source -> squares[source] / (determined[source] + DOUBT));
  }

  Solution solve(Problem problem) {
    Normal normal = normal(problem);
    double[] slopes = new double[columns.length];
    CommonOps_DDRM.solveSPD(
        precision(normal), normal.products(), DMatrixRMaj.wrap(slopes.length, 1, slopes));
    Dense.scale(slopes, normal.deviation());
    return new Solution(normal.carried() - Dense.dot(slopes, normal.onBefore()), slopes);
  }
}
