package org.fmmde.api;

import org.fmmde.model.factor.FactorModel;

/** How factors are estimated, and how they are counted. */
public enum FactorMethod {
  /** Martingale difference divergence, counted by the sequential bootstrap test. */
  FMMDE_ST,
  /** Martingale difference divergence, counted by the eigenvalue ratio. */
  FMMDE_RATIO,
  /** The autocovariances of Lam, Yao and Bathia, counted by the eigenvalue ratio. */
  LYB,
  /** The principal components of Stock and Watson, counted by Bai and Ng's ICp2. */
  SW;

  FactorModel factorModel() {
    return switch (this) {
      case FMMDE_ST -> FactorModel.FMMDE_SEQUENTIAL;
      case FMMDE_RATIO -> FactorModel.FMMDE_RATIO;
      case LYB -> FactorModel.LAM_YAO_BATHIA;
      case SW -> FactorModel.STOCK_WATSON;
    };
  }
}
