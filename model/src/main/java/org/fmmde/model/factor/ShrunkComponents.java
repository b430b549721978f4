package org.fmmde.model.factor;

/**
 * The leading principal components, not counted but shrunk: the regression's penalty fades out the
 * weak ones.
 */
public record ShrunkComponents() implements FactorModel {
  private static final int COMPONENTS = 8;

  @Override
  public String name() {
    return "ridge";
  }

  @Override
  public boolean usesK0() {
    return false;
  }

  @Override
  public boolean shrinks() {
    return true;
  }

  @Override
  public Spectrum spectrum(Spectra spectra, int k0) {
    return spectra.covariance();
  }

  @Override
  public Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Factors(spectrum, Math.min(COMPONENTS, spectrum.rank()));
  }
}
