package org.fmmde.api;

import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.regression.DiffusionIndex;

/** A panel's estimated factors. Immutable: every array that it gives is a copy. */
public final class FactorFit {
  private static final int MAX_LAGS = 12;

  private final int periods;
  private final int series;
  private final double[][] factors;
  private final double[][] loadings;
  private final double[] eigenvalues;
  private final List<TestStep> steps;

  FactorFit(FactorModel.Factors fit) {
    periods = fit.spectrum().periods();
    series = fit.spectrum().series();
    factors = fit.factors();
    loadings = Dense.rows(fit.count(), fit.spectrum()::loadings);
    eigenvalues = fit.spectrum().eigenvalues();
    steps = fit.steps().stream().map(TestStep::new).toList();
  }

  /** The number of factors, r. The test may find none. */
  public int count() {
    return factors.length;
  }

  /** The factors, T × r. */
  public double[][] factors() {
    return count() == 0 ? new double[periods][0] : Dense.transpose(factors);
  }

  /** The eigenvectors, n × r. The factors are the standardised panel times this matrix. */
  public double[][] loadings() {
    return count() == 0 ? new double[series][0] : Dense.transpose(loadings);
  }

  /** The min(T, n) leading eigenvalues, largest first. */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** The sequential test's steps, in order; none for the other methods. */
  public List<TestStep> steps() {
    return steps;
  }

  /**
   * Forecasts the value of y some periods after the last row, from a constant, the factors, and up
   * to 12 lags of y.
   *
   * @param y one value for each row of the panel
   */
  public double forecast(double[] y, int horizon) {
    return forecast(y, horizon, Tcode.LEVEL.code());
  }

  /**
   * Forecasts the h-step target that goes with a FRED-MD transformation code: the value of y for
   * codes 1 and 4, its mean over the horizon for 2 and 5, and the mean of its running sum for 3, 6
   * and 7.
   *
   * @param y the series, already transformed by that code
   */
  public double forecast(double[] y, int horizon, int tcode) {
    requireComplete(y, periods, "y");
    if (horizon < 1 || horizon > periods) {
      throw new InputException("horizon " + horizon + " is not in 1.." + periods);
    }
    return new DiffusionIndex(List.<double[]>of(y), List.of(Tcode.of(tcode)), horizon, MAX_LAGS)
        .forecast(factors)
        .forecasts()[0];
  }

  static void requireComplete(double[] values, int length, String name) {
    if (values.length != length) {
      throw new InputException(name + " has " + values.length + " values, and must have " + length);
    }
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            name + "[" + i + "] is " + values[i] + "; fill or drop missing values first");
      }
    }
  }
}
