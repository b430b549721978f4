package org.fmmde.model.data;

import java.io.Serializable;
import java.util.BitSet;

/**
 * One series' values, oldest first. Nothing changes the arrays once a column holds them.
 *
 * @param filled the rows that were interpolated and not observed
 */
public record Column(Series series, double[] values, BitSet filled) implements Serializable {
  public static Column of(Series series, double[] values) {
    return new Column(series, values, new BitSet());
  }

  /**
   * Interpolates each interior run of at most {@code longest} missing values, in logs where the
   * tcode takes them.
   */
  public Column fillGaps(int longest) {
    double[] result = values.clone();
    BitSet marks = new BitSet();
    int previous = -1;
    for (int t = 0; t < values.length; t++) {
      if (Double.isNaN(values[t])) {
        continue;
      }
      if (previous >= 0 && t - previous - 1 <= longest) {
        for (int gap = previous + 1; gap < t; gap++) {
          result[gap] =
              between(values[previous], values[t], (double) (gap - previous) / (t - previous));
          marks.set(gap, !Double.isNaN(result[gap]));
        }
      }
      previous = t;
    }
    return new Column(series, result, marks);
  }

  private double between(double from, double to, double share) {
    if (!series.tcode().takesLogs()) {
      return from + share * (to - from);
    }
    return from > 0 && to > 0 ? from * StrictMath.pow(to / from, share) : Double.NaN;
  }
}
