package org.fmmde.model.factor;

/**
 * The directions whose mean the past predicts in any way (Lee and Shao 2018), counted by the
 * eigenvalue ratio.
 */
final class FmmdeRatio implements FactorModel {
  @Override
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    Spectrum spectrum = spectra.mddm(k0);
    return new Fit(spectrum, FactorCounts.ratio(spectrum));
  }
}
