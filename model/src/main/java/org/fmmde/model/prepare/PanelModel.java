package org.fmmde.model.prepare;

import java.io.Serializable;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.kernel.Dense;

/**
 * A model of a {@link PreparedPanel}, which knows nothing of seasons, spells or bounds. It
 * forecasts each modelled series' z at a horizon where that is a level, and else the mean z up to
 * there.
 */
public interface PanelModel {

  /** A way to fit one. */
  interface Method extends Serializable {
    /** Its name, and all else that can change its numbers. */
    Identity identity();

    /** Fits a panel that has a predictor. */
    PanelModel fit(PreparedPanel panel);
  }

  /** By place; NaN where it has no forecast. */
  double[] forecast(int horizon);

  /** What each source adds to the forecasts at some places, by those and then by source. */
  double[][] drivers(int horizon, int[] places);

  /** The same estimates, forecasting from the last row of other values of the same panel. */
  PanelModel over(PreparedPanel other);

  /** The same for their differences from another application of the same estimates. */
  default double[][] changeFrom(PanelModel other, int horizon, int[] places) {
    double[][] now = drivers(horizon, places);
    double[][] then = other.drivers(horizon, places);
    return Dense.rows(places.length, i -> Dense.plus(now[i], -1, then[i]));
  }
}
