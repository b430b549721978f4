package org.fmmde.model.factor;

/** The directions of {@link FmmdeRatio}, counted by the {@link SequentialTest}. */
final class FmmdeSequential implements FactorModel {
  @Override
  public Fit fit(Spectra spectra, int k0, SequentialTest test, SequentialTest.Draws draws) {
    SequentialTest.Result result = test.run(spectra, k0, draws);
    return new Fit(spectra.mddm(k0), result.factors(), result.steps());
  }
}
