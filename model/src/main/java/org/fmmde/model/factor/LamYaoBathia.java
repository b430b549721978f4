package org.fmmde.model.factor;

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
  public Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Factors(spectrum, FactorCounts.ratio(spectrum));
  }
}
