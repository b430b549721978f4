package org.fmmde.model.forecast;

import java.io.Serializable;

/**
 * One fit's forecasts at one horizon, by target.
 *
 * @param values NaN where a forecast is absent
 * @param lags the number of lags behind each, where the fit is a regression with {@link
 *     Fit#factors}
 * @param tolerances how far from each another model's forecast may lie and still be believed; empty
 *     where the model does not judge that
 */
public record Forecasts(double[] values, byte[] lags, double[] tolerances) implements Serializable {
  public Forecasts(double[] values, byte[] lags) {
    this(values, lags, new double[0]);
  }

  public Forecasts tolerating(double[] distances) {
    return new Forecasts(values, lags, distances);
  }

  /** A target's tolerance, which is infinite where there is none. */
  public float tolerance(int target) {
    return tolerances.length == 0 ? Float.POSITIVE_INFINITY : (float) tolerances[target];
  }

  /** The forecasts of a model that has no lags to report. */
  public static Forecasts of(double... values) {
    return new Forecasts(values, new byte[values.length]);
  }
}
