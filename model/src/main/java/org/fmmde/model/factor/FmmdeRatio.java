package org.fmmde.model.factor;

import org.fmmde.model.forecast.Fit;

/**
 * The directions whose mean the past predicts in any way (Lee and Shao 2018), counted by the
 * eigenvalue ratio.
 */
public record FmmdeRatio() implements FactorModel {

  @Override
  public String name() {
    return "fmmde-ratio";
  }

  @Override
  public Spectrum spectrum(Spectra spectra, int k0) {
    return spectra.mddm(k0);
  }

  @Override
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Fit(spectrum, FactorCounts.ratio(spectrum));
  }
}
