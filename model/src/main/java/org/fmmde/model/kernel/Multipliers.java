package org.fmmde.model.kernel;

import java.util.Locale;
import org.fmmde.model.RandomStream;

/**
 * The two-point distribution of the wild bootstrap's multipliers. Each has mean 0 and variance 1.
 */
public enum Multipliers {
  /** Mammen (1993), as in the paper. */
  MAMMEN((1 - Math.sqrt(5)) / 2, (1 + Math.sqrt(5)) / 2),
  /** ±1, as in the authors' later code. */
  RADEMACHER(-1, 1);

  private final double low;
  private final double high;

  Multipliers(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /** The high value for 1, and the low one for 0. */
  double value(int u) {
    return u == 1 ? high : low;
  }

  /** 1 for the high value and 0 for the low, without a branch. */
  static int isHigh(double multiplier) {
    return (int) (~Double.doubleToRawLongBits(multiplier) >>> 63);
  }

  /** One multiplier for each row. */
  public double[] draw(RandomStream random, int periods) {
    long threshold = (long) (high / (high - low) * 0x1.0p53);
    // A table in place of a branch, which the processor could not predict.
    double[] outcomes = {high, low};
    double[] w = new double[periods];
    for (int t = 0; t < periods; t++) {
      w[t] = outcomes[(int) (((random.bits() >>> 11) - threshold) >>> 63)];
    }
    return w;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
