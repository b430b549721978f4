package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.List;

/**
 * A way to find factors: a matrix whose leading eigenvectors give them, and a rule for how many.
 */
public interface FactorModel extends Serializable {
  /**
   * A model's factors are the first {@code count} components of its spectrum.
   *
   * @param steps the test's steps, where a test gave the count
   */
  record Factors(Spectrum spectrum, int count, List<SequentialTest.Step> steps) {
    Factors(Spectrum spectrum, int count) {
      this(spectrum, count, List.of());
    }

    public double[][] factors() {
      return spectrum.components(count);
    }
  }

  /** The name of the forecasting model that uses these factors. */
  String name();

  /** Whether the count comes from the sequential test, and so depends on its settings and seed. */
  default boolean usesTest() {
    return false;
  }

  /** Whether the model has a number of lags, k0, to be chosen. */
  default boolean usesK0() {
    return true;
  }

  /**
   * Whether its factors enter a ridge regression, in place of least squares with lags chosen by
   * BIC.
   */
  default boolean shrinks() {
    return false;
  }

  /** The matrix, without the cost of counting. */
  Spectrum spectrum(Spectra spectra, int k0);

  Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed);
}
