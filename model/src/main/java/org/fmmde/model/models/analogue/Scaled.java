package org.fmmde.model.models.analogue;

import java.util.Arrays;
import org.fmmde.model.data.Crises;
import org.fmmde.model.data.Moments;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * A series' g without its season, centred, and divided by a scale that outliers do not inflate.
 *
 * @param values NaN where the series is missing
 */
record Scaled(Kind kind, Season season, double centre, double scale, double[] values) {
  static final int LEAST_YEARS = 3;

  /** A normal variable's interquartile range, in standard deviations. */
  private static final double RANGE_OF_NORMAL = 1.349;

  /** A normal variable's standard deviation, in mean absolute deviations. */
  private static final double DEVIATION_OF_NORMAL = 1.2533;

  /**
   * Whether a series has a value in the last year, enough values in all, and more than one value.
   */
  static boolean canFit(double[] g, int year) {
    int seen = 0;
    int last = -1;
    boolean varies = false;
    for (int t = 0; t < g.length; t++) {
      if (!Double.isNaN(g[t])) {
        varies |= last >= 0 && g[t] != g[last];
        last = t;
        seen++;
      }
    }
    return varies && seen >= LEAST_YEARS * year && last >= g.length - year;
  }

  /**
   * Scales a series that {@link #canFit}.
   *
   * @param discounts each row's weight in the seasonal pattern
   */
  static Scaled of(Kind kind, double[] g, int year, double[] discounts) {
    double[] quartiles = new OrderStatistics(g).quartiles();
    Season season = Season.of(g, quartiles[1], kind, year, discounts);
    double[] adjusted = season.isFlat() ? g : g.clone();
    if (!season.isFlat()) {
      Arrays.setAll(adjusted, t -> g[t] - season.at(t + 1 - g.length));
      quartiles = new OrderStatistics(adjusted).quartiles();
    }
    double spread = 0;
    double size = 0;
    int seen = 0;
    for (int t = 0; t < g.length; t++) {
      if (!Double.isNaN(g[t])) {
        spread += Math.abs(adjusted[t] - quartiles[1]);
        size += Math.abs(g[t]);
        seen++;
      }
    }
    // A series that mostly stands still has no interquartile range, and an exact trend no spread.
    double scale =
        Math.max(
            (quartiles[2] - quartiles[0]) / RANGE_OF_NORMAL,
            Math.max(0.5 * DEVIATION_OF_NORMAL * spread / seen, 1e-9 * size / seen));
    double centre = kind == Kind.CHANGE ? 0 : quartiles[1];
    return new Scaled(
        kind, season, centre, scale, new Moments(centre, scale).standardise(adjusted));
  }

  /** Other values on the same scale, which end some periods later. */
  Scaled over(double[] g, int later) {
    Season moved = season.after(later);
    double[] adjusted = Dense.vector(g.length, t -> g[t] - moved.at(t + 1 - g.length));
    return new Scaled(kind, moved, centre, scale, new Moments(centre, scale).standardise(adjusted));
  }

  static double clip(double value) {
    return clip(value, Crises.WILD);
  }

  /** Few values pass the limit, so a branch is quicker than {@code Math.min} and {@code max}. */
  static double clip(double value, double limit) {
    return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
  }
}
