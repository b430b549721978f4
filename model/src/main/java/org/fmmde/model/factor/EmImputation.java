package org.fmmde.model.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Lanczos;

/**
 * Fills missing values from the panel's principal components: the EM algorithm of McCracken and Ng.
 */
final class EmImputation {
  private static final int MAX_FACTORS = 8;
  private static final int MAX_ROUNDS = 50;
  private static final double TOLERANCE = 1e-6;

  /** Lanczos takes this many steps before it first tests whether it has all the factors. */
  private static final int LEAST_STEPS = 30;

  private EmImputation() {}

  /** Replaces every NaN in the columns. */
  static void fill(double[][] columns) {
    int[][] gaps = new int[columns.length][];
    boolean complete = true;
    for (int i = 0; i < columns.length; i++) {
      double[] column = columns[i];
      gaps[i] = IntStream.range(0, column.length).filter(t -> Double.isNaN(column[t])).toArray();
      complete &= gaps[i].length == 0;
      double mean = Moments.of(Cleaning.observed(column)).mean();
      for (int t : gaps[i]) {
        column[t] = mean;
      }
    }
    if (complete) {
      return;
    }
    Moments[] moments = new Moments[columns.length];
    double[][] x = new double[columns.length][];
    double[][] rows = new double[columns[0].length][columns.length];
    double[][] previous = new double[columns.length][rows.length];

    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (int i = 0; i < columns.length; i++) {
        if (round == 0 || gaps[i].length > 0) {
          moments[i] = Moments.of(columns[i]);
          x[i] = moments[i].standardise(columns[i]);
          setColumn(rows, i, x[i]);
        }
      }
      double[][] common = commonComponent(quickFactors(x, rows).orElseGet(() -> factors(x)), rows);
      for (int i = 0; i < columns.length; i++) {
        for (int t : gaps[i]) {
          columns[i][t] = moments[i].mean() + moments[i].deviation() * common[i][t];
        }
      }
      if (hasSettled(previous, common)) {
        return;
      }
      previous = common;
    }
  }

  private static void setColumn(double[][] rows, int column, double[] values) {
    for (int t = 0; t < rows.length; t++) {
      rows[t][column] = values[t];
    }
  }

  /** The projection of each series on some orthogonal factors. */
  private static double[][] commonComponent(double[][] factors, double[][] rows) {
    if (factors.length == 0) {
      return new double[rows[0].length][rows.length];
    }
    double[][] slopes = Dense.combineEach(factors, rows);
    for (int k = 0; k < factors.length; k++) {
      Dense.scale(slopes[k], 1 / Dense.dot(factors[k], factors[k]));
    }
    return Dense.combineEach(Dense.transpose(slopes), factors);
  }

  /** The principal components that Bai and Ng's criterion keeps. */
  static double[][] factors(double[][] x) {
    Spectrum spectrum = Spectra.of(x).covariance();
    return spectrum.components(FactorCounts.baiNg(spectrum, MAX_FACTORS));
  }

  /**
   * The same up to their scale, by Lanczos, which needs only the leading few eigenvalues. Nothing
   * where the panel is too small for that to pay, or Lanczos fails.
   *
   * @param rows the transpose of x
   */
  static Optional<double[][]> quickFactors(double[][] x, double[][] rows) {
    int periods = x[0].length;
    if (Math.min(x.length, periods) < 2 * LEAST_STEPS) {
      return Optional.empty();
    }

    double[] start = RandomStream.of(periods).normals(1, periods)[0];
    Dense.normalise(start);
    return Lanczos.vectors(
            v -> Dense.combine(Dense.combine(v, rows), x), start, 0, MAX_FACTORS, LEAST_STEPS)
        .map(
            vectors -> {
              double[] values = new double[MAX_FACTORS + 1];
              values[MAX_FACTORS] = Arrays.stream(x).mapToDouble(one -> Dense.dot(one, one)).sum();
              for (int k = 0; k < MAX_FACTORS; k++) {
                double[] loadings = Dense.combine(vectors[k], rows);
                values[k] = Dense.dot(loadings, loadings);
                values[MAX_FACTORS] -= values[k];
              }
              return Arrays.copyOf(
                  vectors,
                  FactorCounts.baiNg(values, values.length, x.length, periods, MAX_FACTORS));
            });
  }

  private static boolean hasSettled(double[][] before, double[][] after) {
    double change = 0;
    double size = 0;
    for (int i = 0; i < before.length; i++) {
      for (int t = 0; t < before[i].length; t++) {
        change += (after[i][t] - before[i][t]) * (after[i][t] - before[i][t]);
        size += before[i][t] * before[i][t];
      }
    }
    return change <= TOLERANCE * size;
  }
}
