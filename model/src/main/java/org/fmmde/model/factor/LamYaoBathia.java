package org.fmmde.model.factor;

/**
 * The directions that the past predicts linearly (Lam, Yao and Bathia 2011), counted by the
 * eigenvalue ratio.
 */
final class LamYaoBathia implements FactorModel {
  @Override
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    Spectrum spectrum = spectra.autocovariance(k0);
    return new Fit(spectrum, FactorCounts.ratio(spectrum));
  }
}
