package org.fmmde.model.distribution;

import java.util.Arrays;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;

/** How large a series' errors tended to be around each row, by what was known there. */
final class Volatility {
  /** The power of two moving means. Together they are under 1, since calm and turmoil both pass. */
  private static final double POWER = 0.4;

  private Volatility() {}

  /** Takes the one-step error of the forecast from each row, which is known a row later. */
  static double[] of(double[] errors, int year) {
    double usual =
        Arrays.stream(Cleaning.observed(errors)).map(Math::abs).average().orElse(0)
            + Double.MIN_NORMAL;
    double[] volatility = Dense.filled(errors.length, 1);
    for (double years : new double[] {1 / 3.0, Lookback.SHORT}) {
      MovingMean mean = new MovingMean(years * year);
      for (int t = 0; t < errors.length; t++) {
        volatility[t] *= 0.02 + mean.add(t == 0 ? 1 : Math.abs(errors[t - 1]) / usual);
      }
    }

    Arrays.setAll(volatility, t -> StrictMath.pow(volatility[t], POWER));
    return volatility;
  }
}
