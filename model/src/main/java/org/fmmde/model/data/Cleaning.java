package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * How gaps and outliers are treated, after McCracken and Ng (2016).
 *
 * @param longestGap the longest interior run of missing values that is interpolated; 0 for none
 * @param outlierRanges how many interquartile ranges from the median make an outlier; 0 for no
 *     limit
 * @param em whether missing values in the panel are filled, instead of dropping their series
 */
public record Cleaning(int longestGap, double outlierRanges, boolean em) implements Serializable {
  /** The paper's designs clean nothing. */
  public static final Cleaning NONE = new Cleaning(0, 0, false);

  /** What live forecasts use. */
  public static final Cleaning FULL = new Cleaning(2, 10, true);

  /** The rows that hold outliers. A series whose interquartile range is 0 has none. */
  public BitSet outliers(double[] values) {
    BitSet rows = new BitSet();
    if (outlierRanges > 0) {
      Percentile seen = linear();
      seen.setData(observed(values));
      double median = seen.evaluate(50);
      double limit = outlierRanges * (seen.evaluate(75) - seen.evaluate(25));
      for (int t = 0; t < values.length && limit > 0; t++) {
        if (Math.abs(values[t] - median) > limit) {
          rows.set(t);
        }
      }
    }
    return rows;
  }

  /** A target's y as it is used for fitting: outliers are replaced by the median. */
  public double[] forFitting(double[] y) {
    double[] cleaned = y.clone();
    outliers(y).stream().forEach(t -> cleaned[t] = percentile(observed(y), 50));
    return cleaned;
  }

  /** A percentile, 0 to 100, by linear interpolation between order statistics (R's default). */
  public static double percentile(double[] values, double percent) {
    return linear().evaluate(values, percent);
  }

  private static Percentile linear() {
    return new Percentile().withEstimationType(Percentile.EstimationType.R_7);
  }

  /** The values that are not missing. */
  public static double[] observed(double[] values) {
    double[] seen = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        seen[count++] = value;
      }
    }
    return count == seen.length ? seen : Arrays.copyOf(seen, count);
  }
}
