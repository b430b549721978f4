package org.fmmde.api;

import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.Model;

/** How factors are estimated, and how they are counted. */
public enum FactorMethod {
  /** Martingale difference divergence, counted by the sequential bootstrap test. */
  FMMDE_ST(Model.FMMDE_ST),
  /** Martingale difference divergence, counted by the eigenvalue ratio. */
  FMMDE_RATIO(Model.FMMDE_RATIO),
  /** The autocovariances of Lam, Yao and Bathia, counted by the eigenvalue ratio. */
  LYB(Model.LYB),
  /** The principal components of Stock and Watson, counted by Bai and Ng's ICp2. */
  SW(Model.SW);

  private final Model model;

  FactorMethod(Model model) {
    this.model = model;
  }

  FactorModel factorModel() {
    return model.factorModel().orElseThrow();
  }
}
