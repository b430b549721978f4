package org.fmmde.model.data;

import java.util.Arrays;
import org.fmmde.model.InputException;

/**
 * The transformation codes of McCracken and Ng (2016), and the h-step target that goes with each.
 */
public enum Tcode {
  LEVEL(1, 0),
  DIFFERENCE(2, 1),
  SECOND_DIFFERENCE(3, 2),
  LOG(4, 0),
  LOG_DIFFERENCE(5, 1),
  LOG_SECOND_DIFFERENCE(6, 2),
  GROWTH_DIFFERENCE(7, 2);

  private final int code;
  private final int order;

  Tcode(int code, int order) {
    this.code = code;
    this.order = order;
  }

  /** The transformation with a code from 1 to 7. */
  public static Tcode of(int code) {
    if (code < 1 || code > 7) {
      throw new InputException("tcode " + code + " is not one of 1 to 7");
    }
    return values()[code - 1];
  }

  public int code() {
    return code;
  }

  /** The number of differences taken, which is the number of leading values lost. */
  public int order() {
    return order;
  }

  public boolean takesLogs() {
    return code >= 4 && code <= 6;
  }

  /** Whether the series is forecast as a growth rate: codes 5 to 7. */
  public boolean isGrowth() {
    return code >= 5;
  }

  /**
   * Whether the series moves in proportion to its size, so that it is best seen in logs: 4 to 7.
   */
  public boolean isProportional() {
    return code >= 4;
  }

  /**
   * Whether the series is forecast as its plain level or change, as a rate in percent is: 1 and 2.
   */
  public boolean isLevelOrChange() {
    return code <= 2;
  }

  /** What a transformed value is multiplied by to give y: growth rates are in percent a year. */
  public double scale(Frequency frequency) {
    return isGrowth() ? 100.0 * frequency.perYear() : 1;
  }

  /** The transformed series. The log of a value of 0 or less, and growth from 0, are missing. */
  public double[] apply(double[] levels) {
    return apply(levels, order);
  }

  /** The series after only the first few of the code's differences. */
  public double[] apply(double[] levels, int differences) {
    double[] values = levels.clone();
    if (takesLogs()) {
      Arrays.setAll(values, t -> levels[t] > 0 ? StrictMath.log(levels[t]) : Double.NaN);
    }
    for (int pass = 0; pass < differences; pass++) {
      boolean growth = this == GROWTH_DIFFERENCE && pass == 0;
      for (int t = values.length - 1; t >= 0; t--) {
        double previous = t == 0 ? Double.NaN : values[t - 1];
        double change = growth ? values[t] / previous - 1 : values[t] - previous;
        values[t] = Double.isFinite(change) ? change : Double.NaN;
      }
    }
    return values;
  }

  /** Some levels that have these transformed values, apart from the first few. */
  public double[] undo(double[] transformed) {
    double[] levels = transformed.clone();
    for (int pass = order; pass > 0; pass--) {
      boolean growth = this == GROWTH_DIFFERENCE && pass == 1;
      double sum = growth ? 1 : 0;
      for (int t = 0; t < levels.length; t++) {
        if (!Double.isNaN(levels[t])) {
          sum += growth ? sum * levels[t] : levels[t];
          levels[t] = sum;
        }
      }
    }
    return takesLogs() ? Arrays.stream(levels).map(StrictMath::exp).toArray() : levels;
  }

  /** The h-step target from row t of y: a level, a mean change, or a mean change of the change. */
  public double target(double[] y, int t, int horizon) {
    if (order == 0) {
      return y[t + horizon];
    }
    double sum = 0;
    for (int j = 1; j <= horizon; j++) {
      sum += (order == 1 ? 1 : horizon - j + 1) * y[t + j];
    }
    return sum / horizon;
  }
}
