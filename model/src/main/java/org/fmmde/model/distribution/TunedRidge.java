package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.kernel.Dense;

/**
 * Ridge regressions on one set of standardised regressors, with a constant that drifts. A
 * regressor's prior variance goes with the fourth power of its correlation with the series, so that
 * the few that track it are not drowned by the many that do not. Each regression takes the penalty,
 * and the weight on its own last value, that give the smallest leave-one-out errors.
 */
final class TunedRidge {
  /** Times the number of rows. */
  private static final double[] PENALTIES = {0.003, 0.03, 0.3, 1, 3, 10};

  private static final double MOST_OWN = 0.95;

  /** The constant's variance over the errors'. Its correlation falls by e in the long span. */
  private static final double DRIFT = 0.05;

  private static final int FOLDS = 6;

  private final double[][] rows;
  private final int count;
  private final double[] ages;

  /** The root of each row's weight. The weights have a mean of 1. */
  private final double[] roots;

  private final double[] means;

  /** The constant's covariance between the weighted rows. */
  private final double[][] drift;

  /** By regressor: centred, and times the roots. */
  private final double[][] columns;

  /**
   * One regression.
   *
   * @param own the weight on the series' last value
   * @param errors each row's error when it is left out of the fit
   */
  record Equation(double constant, double[] slopes, double own, double[] errors)
      implements Serializable {
    double predict(double[] row, double last) {
      return constant + Dense.dot(slopes, row) + own * last;
    }
  }

  /** Takes each row, and its age in years. */
  TunedRidge(double[][] rows, double[] ages) {
    this.rows = rows;
    count = rows.length;
    this.ages = ages;
    roots =
        Arrays.stream(ages).map(age -> StrictMath.pow(0.5, age / (2 * Lookback.LONG))).toArray();
    Dense.scale(roots, Math.sqrt(count / Dense.dot(roots, roots)));
    drift = new double[count][count];
    for (int t = 0; t < count; t++) {
      for (int s = 0; s < count; s++) {
        drift[t][s] = covariance(ages[t] - ages[s]) * roots[t] * roots[s];
      }
    }
    double[][] all = Dense.transpose(rows);
    means = Arrays.stream(all).mapToDouble(this::mean).toArray();
    columns = Arrays.stream(all).map(this::centred).toArray(double[][]::new);
  }

  private double mean(double[] values) {
    return IntStream.range(0, count).mapToDouble(t -> roots[t] * roots[t] * values[t]).sum()
        / count;
  }

  private double[] centred(double[] values) {
    double mean = mean(values);
    return Dense.vector(count, t -> roots[t] * (values[t] - mean));
  }

  /** Regresses some values on the rows, and on the value before each. */
  Equation fit(double[] y, double[] before) {
    Solution best = solve(y, before, PENALTIES);
    // Leaving one row out of the last step alone would hide what choosing the variances overfits.
    double[] errors = new double[count];
    for (int fold = 0; fold < FOLDS; fold++) {
      int left = fold;
      int[] kept = IntStream.range(0, count).filter(t -> t % FOLDS != left).toArray();
      UnaryOperator<double[]> part =
          values -> Arrays.stream(kept).mapToDouble(t -> values[t]).toArray();
      Solution without =
          new TunedRidge(
                  Arrays.stream(kept).mapToObj(t -> rows[t]).toArray(double[][]::new),
                  part.apply(ages))
              .solve(part.apply(y), part.apply(before), best.penalty());
      for (int t = fold; t < count; t += FOLDS) {
        errors[t] =
            y[t]
                - without.constant().applyAsDouble(ages[t])
                - Dense.dot(without.slopes(), rows[t])
                - without.own() * before[t];
      }
    }
    return new Equation(best.constant().applyAsDouble(0), best.slopes(), best.own(), errors);
  }

  /** The fit under one penalty. Its constant is a function of a row's age. */
  private record Solution(
      double penalty, DoubleUnaryOperator constant, double[] slopes, double own, double loss) {}

  private Solution solve(double[] y, double[] before, double... penalties) {
    double[] outcome = centred(y);
    double[] variances =
        Arrays.stream(columns)
            .mapToDouble(
                column ->
                    StrictMath.pow(Dense.dot(column, outcome), 4)
                        / StrictMath.pow(Dense.dot(column, column) + 1e-9, 2))
            .toArray();
    Dense.scale(variances, variances.length / (Arrays.stream(variances).sum() + 1e-300));
    double[][] scaled = Dense.copy(columns);
    IntStream.range(0, scaled.length).forEach(j -> Dense.scale(scaled[j], variances[j]));
    double[][] gram = Dense.multiply(Dense.transpose(columns), scaled);
    return Arrays.stream(penalties)
        .mapToObj(penalty -> solve(y, before, scaled, gram, penalty))
        .min(Comparator.comparingDouble(Solution::loss))
        .orElseThrow();
  }

  private Solution solve(
      double[] y, double[] before, double[][] scaled, double[][] gram, double share) {
    double penalty = share * count;
    DMatrixRMaj inverse = new DMatrixRMaj(count, count);
    for (int t = 0; t < count; t++) {
      for (int s = 0; s < count; s++) {
        inverse.set(t, s, gram[t][s] / penalty + drift[t][s] + (t == s ? 1 : 0));
      }
    }
    CommonOps_DDRM.invertSPD(inverse, inverse);
    double[][] solver = inverse.get2DData();
    // Leave-one-out errors are linear in what is regressed, so the best own weight is a slope.
    double[] errors = leftOut(solver, y);
    double[] lagged = leftOut(solver, before);
    double slope = Dense.dot(errors, lagged) / Dense.dot(lagged, lagged);
    double own = Double.isFinite(slope) ? Math.max(-MOST_OWN, Math.min(MOST_OWN, slope)) : 0;
    Dense.addScaled(errors, -own, lagged);

    double[] rest = Dense.plus(y, -own, before);
    double[] duals = Dense.combine(centred(rest), solver);
    double[] slopes =
        Arrays.stream(scaled).mapToDouble(column -> Dense.dot(column, duals) / penalty).toArray();
    double mean = mean(rest) - Dense.dot(slopes, means);
    return new Solution(
        share,
        age ->
            mean
                + IntStream.range(0, count)
                    .mapToDouble(t -> covariance(ages[t] - age) * roots[t] * duals[t])
                    .sum(),
        slopes,
        own,
        Dense.dot(errors, errors));
  }

  private static double covariance(double years) {
    return DRIFT * StrictMath.exp(-Math.abs(years) / Lookback.LONG);
  }

  private double[] leftOut(double[][] solver, double[] y) {
    double[] errors = Dense.combine(centred(y), solver);
    Arrays.setAll(errors, t -> errors[t] / solver[t][t]);
    return errors;
  }
}
