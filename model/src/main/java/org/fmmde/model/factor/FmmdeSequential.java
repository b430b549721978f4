package org.fmmde.model.factor;

import org.fmmde.model.forecast.Fit;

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
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    SequentialTest.Result result = test.run(spectra, k0, draws);
    return new Fit(spectrum(spectra, k0), result.factors(), result.steps());
  }
}
