package org.fmmde.model.factor;

import org.fmmde.model.kernel.Hypothesis;
import org.fmmde.model.kernel.Multipliers;

/** The steps of a test, for tests and benchmarks in other packages. */
public final class Hypotheses {
  private Hypotheses() {}

  /** The hypothesis at a step counted from 1, with the paper's settings. */
  public static Hypothesis at(Spectra spectra, int k0, int step) {
    Hypothesis hypothesis =
        Hypothesis.noFactors(spectra.panel(), spectra.gram(), k0, 6, Multipliers.MAMMEN);
    for (int i = 0; i < step - 1; i++) {
      hypothesis = hypothesis.keeping(spectra.mddm(k0).direction(i));
    }
    return hypothesis;
  }
}
