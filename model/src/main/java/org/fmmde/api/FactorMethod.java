package org.fmmde.api;

import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.FmmdeRatio;
import org.fmmde.model.factor.FmmdeSequential;
import org.fmmde.model.factor.LamYaoBathia;
import org.fmmde.model.factor.StockWatson;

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
      case FMMDE_ST -> new FmmdeSequential();
      case FMMDE_RATIO -> new FmmdeRatio();
      case LYB -> new LamYaoBathia();
      case SW -> new StockWatson();
    };
  }
}
