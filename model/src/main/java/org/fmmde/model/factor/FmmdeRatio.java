package org.fmmde.model.factor;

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
  public Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Factors(spectrum, FactorCounts.ratio(spectrum));
  }
}
