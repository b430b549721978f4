package org.fmmde.model.factor;

/** The directions of {@link FmmdeRatio}, counted by the {@link SequentialTest}. */
public record FmmdeSequential() implements FactorModel {

  @Override
  public String name() {
    return "fmmde-st";
  }

  @Override
  public boolean usesTest() {
    return true;
  }

  @Override
  public Spectrum spectrum(Spectra spectra, int k0) {
    return spectra.mddm(k0);
  }

  @Override
  public Factors fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Seed seed) {
    SequentialTest.Result result = test.run(spectra, k0, seed);
    return new Factors(spectrum(spectra, k0), result.factors(), result.steps());
  }
}
