package org.fmmde.model.factor;

import org.fmmde.model.forecast.Fit;

/**
 * The directions that the past predicts linearly (Lam, Yao and Bathia 2011), counted by the
 * eigenvalue ratio.
 */
public record LamYaoBathia() implements FactorModel {

  @Override
  public String name() {
    return "lyb";
  }

  @Override
  public Spectrum spectrum(Spectra spectra, int k0) {
    return spectra.autocovariance(k0);
  }

  @Override
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Fit(spectrum, FactorCounts.ratio(spectrum));
  }
}
