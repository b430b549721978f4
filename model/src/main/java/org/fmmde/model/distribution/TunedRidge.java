package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.fmmde.model.kernel.Dense;

/**
 * Ridge regressions on one set of standardised regressors. Each takes the penalty, and the weight
 * on its own last value, that give the smallest leave-one-out errors.
 */
final class TunedRidge {
  /** Times the number of rows. */
  private static final double[] PENALTIES = {0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

  private static final double MOST_OWN = 0.95;

  private final int count;
  private final double[] means;
  private final double[] singular;
  private final double[][] left;
  private final double[][] right;

  /**
   * One regression.
   *
   * @param own the weight on the series' last value
   * @param errors each row's error when it is left out of the fit, less their mean
   */
  record Equation(double constant, double[] slopes, double own, double[] errors) {
    double predict(double[] row, double last) {
      return constant + Dense.dot(slopes, row) + own * last;
    }
  }

  TunedRidge(double[][] rows) {
    count = rows.length;
    means = Arrays.stream(Dense.transpose(rows)).mapToDouble(TunedRidge::mean).toArray();
    double[][] centred = Dense.copy(rows);
    Arrays.stream(centred).forEach(row -> Dense.addScaled(row, -1, means));
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    if (!svd.decompose(new DMatrixRMaj(centred))) {
      throw new IllegalStateException("the singular value decomposition did not converge");
    }
    singular = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    left = svd.getU(null, true).get2DData();
    right = svd.getV(null, true).get2DData();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** Regresses some values on the rows, and on the value before each. */
  Equation fit(double[] y, double[] before) {
    return Arrays.stream(PENALTIES)
        .mapToObj(penalty -> fit(y, before, penalty * count))
        .min(Comparator.comparingDouble(fit -> Dense.dot(fit.errors(), fit.errors())))
        .orElseThrow();
  }

  private Equation fit(double[] y, double[] before, double penalty) {
    // Leave-one-out errors are linear in what is regressed, so the best own weight is a slope.
    double[] errors = leftOut(y, penalty);
    double[] lagged = leftOut(before, penalty);
    double slope = Dense.dot(errors, lagged) / Dense.dot(lagged, lagged);
    double own = Double.isFinite(slope) ? Math.max(-MOST_OWN, Math.min(MOST_OWN, slope)) : 0;
    Dense.addScaled(errors, -own, lagged);
    double bias = mean(errors);
    Arrays.setAll(errors, t -> errors[t] - bias);
    double[] rest = y.clone();
    Dense.addScaled(rest, -own, before);
    double[] slopes = Dense.combine(along(rest, s -> s / (s * s + penalty)), right);
    return new Equation(mean(rest) - Dense.dot(slopes, means), slopes, own, errors);
  }

  private double[] leftOut(double[] y, double penalty) {
    DoubleUnaryOperator kept = s -> s * s / (s * s + penalty);
    double[] fitted = Dense.combine(along(y, kept), left);
    double mean = mean(y);
    double[] errors = new double[count];
    for (int t = 0; t < count; t++) {
      double leverage = 1.0 / count;
      for (int k = 0; k < singular.length; k++) {
        leverage += kept.applyAsDouble(singular[k]) * left[k][t] * left[k][t];
      }
      errors[t] = (y[t] - mean - fitted[t]) / (1 - leverage);
    }
    return errors;
  }

  /** Some values' coordinates on the left singular vectors, each times a function of its value. */
  private double[] along(double[] y, DoubleUnaryOperator factor) {
    return IntStream.range(0, singular.length)
        .mapToDouble(k -> factor.applyAsDouble(singular[k]) * Dense.dot(left[k], y))
        .toArray();
  }
}
