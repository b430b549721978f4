package org.fmmde.model.factor;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fmmde.model.InputException;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.LagWeights;
import org.fmmde.model.kernel.RotatedPanel;
import org.jspecify.annotations.Nullable;

/**
 * The eigenproblems of one panel, with all that they share. Fastest where k0 rises from call to
 * call.
 */
public final class Spectra {
  private final double[][] x;
  private final RotatedPanel panel;
  private double @Nullable [][] gram;
  private final Family mddm = new Family(LagWeights::mddm);
  private final Family autocovariance = new Family(LagWeights::autocovariance);

  private Spectra(double[][] x) {
    this.x = x;
    panel = RotatedPanel.of(x);
  }

  /** The spectra of a panel that is given as its n columns, and is used as it is. */
  public static Spectra of(double[][] columns) {
    return new Spectra(columns);
  }

  /** The spectrum of X' X. */
  public Spectrum covariance() {
    return new Spectrum(x, panel, panel.crossProduct(), UnaryOperator.identity());
  }

  /** The spectrum of Γ = Σ MDDM(x_t | x_{t−j}), over j = 1..k0 (Lee and Shao 2018). */
  public Spectrum mddm(int k0) {
    return mddm.at(k0);
  }

  /** The spectrum of Σ C_j C_j', over j = 1..k0 (Lam, Yao and Bathia 2011). */
  public Spectrum autocovariance(int k0) {
    return autocovariance.at(k0);
  }

  RotatedPanel panel() {
    return panel;
  }

  /** Taken from X and not from its rotation, so that equal rows are at a distance of exactly 0. */
  double[][] gram() {
    if (gram == null) {
      gram = RotatedPanel.asGiven(x).gram();
    }
    return gram;
  }

  /** One estimator's spectra. It keeps the latest, which both FMMDE models ask for. */
  private final class Family {
    private final Function<double[][], LagWeights> start;
    private @Nullable LagWeights weights;
    private @Nullable Spectrum latest;
    private int latestK0;

    Family(Function<double[][], LagWeights> start) {
      this.start = start;
    }

    Spectrum at(int k0) {
      if (k0 < 1 || k0 > panel.periods() - 2) {
        throw new InputException(
            "k0 = %s is not in 1..%s, the range for %s rows"
                .formatted(k0, panel.periods() - 2, panel.periods()));
      }
      if (latest == null || k0 != latestK0) {
        weights = weights == null ? start.apply(gram()) : weights;
        double[][] w = weights.upTo(k0);
        latest = new Spectrum(x, panel, panel.sandwich(w), p -> Dense.combine(p, w));
        latestK0 = k0;
      }
      return latest;
    }
  }
}
