package org.fmmde.model.data;

import java.io.Serializable;

/** A series' mean, and its standard deviation with divisor T − 1. */
public record Moments(double mean, double deviation) implements Serializable {
  public static Moments of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Moments(mean, Math.sqrt(squares / (values.length - 1)));
  }

  /** Differences of an exact trend vary by rounding alone, and count as constant. */
  public boolean varies() {
    return deviation > 1e-10 * Math.abs(mean);
  }

  /** The values less the mean, over the standard deviation. */
  public double[] standardise(double[] values) {
    double[] result = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      result[t] = (values[t] - mean) / deviation;
    }
    return result;
  }
}
