package org.fmmde.model.prepare;

import java.util.Arrays;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.kernel.OrderStatistics;

/** The one robust measure of how large some values are. */
public final class Scale {
  /** A value further than this many scales from its centre is wild. */
  public static final double WILD = 5;

  /** One this many scales away is abrupt: it belongs to no ordinary distribution. */
  public static final double ABRUPT = 10;

  private Scale() {}

  /** The median of some values, and the {@link #around} it. Missing values are left out. */
  public static Moments of(double[] values) {
    double[] seen = Cleaning.observed(values);
    double median = seen.length == 0 ? 0 : new OrderStatistics(seen).median();
    return new Moments(median, around(median, seen));
  }

  /**
   * The distance from a centre that four values in five stay within, over that of a standard normal
   * variable. Values at the centre do not count, so a series that mostly stands still is measured
   * by its moves. It is never 0.
   */
  public static double around(double centre, double[] values) {
    double rounding = 1e-9 * Math.abs(centre) + 1e-100;
    double[] sizes = new double[values.length];
    int count = 0;
    for (double value : values) {
      sizes[count] = Math.abs(value - centre);
      count += sizes[count] > rounding ? 1 : 0;
    }
    // In a short sample the two largest are left out, since one spike makes two moves.
    int rank = Math.max(count / 2, Math.min(count - 3, (count - 1) * 4 / 5));
    return count == 0 ? rounding : new OrderStatistics(Arrays.copyOf(sizes, count)).at(rank) / 1.28;
  }

  /** Few values pass the limit, so a branch is quicker than {@code Math.min} and {@code max}. */
  public static double clip(double value, double limit) {
    return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
  }
}
