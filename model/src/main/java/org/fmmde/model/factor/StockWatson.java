package org.fmmde.model.factor;

/** Principal components (Stock and Watson 2002), counted by ICp2. */
public record StockWatson() implements FactorModel {
  private static final int MAX_FACTORS = 15;

  @Override
  public String name() {
    return "sw";
  }

  @Override
  public boolean usesK0() {
    return false;
  }

  @Override
  public Spectrum spectrum(Spectra spectra, int k0) {
    return spectra.covariance();
  }

  @Override
  public Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed) {
    Spectrum spectrum = spectrum(spectra, k0);
    return new Factors(spectrum, FactorCounts.baiNg(spectrum, MAX_FACTORS));
  }
}
