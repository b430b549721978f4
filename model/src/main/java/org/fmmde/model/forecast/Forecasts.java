package org.fmmde.model.forecast;

import java.io.Serializable;

/**
 * One fit's forecasts at one horizon, by target.
 *
 * @param values NaN where a forecast is absent
 * @param lags the number of lags behind each, where the fit is a regression with {@link
 *     Fit#factors}
 */
public record Forecasts(double[] values, byte[] lags) implements Serializable {

  /** The forecasts of a model that has no lags to report. */
  public static Forecasts of(double... values) {
    return new Forecasts(values, new byte[values.length]);
  }
}
