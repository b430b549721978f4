package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.NavigableSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ForecastPath;

/**
 * Half the width of the 68% and 90% intervals, from the sizes of past out-of-sample errors.
 *
 * @param errors how many errors they rest on
 */
public record Intervals(double half68, double half90, int errors) implements Serializable {
  /**
   * The intervals after a path's errors. An error whose horizon held an outlier is left out: the
   * intervals describe ordinary times, and one spring like 2020's would otherwise set them for ten
   * years.
   */
  public static Intervals after(ForecastPath path, NavigableSet<Period> outliers) {
    double[] sizes =
        path.scored().stream()
            .filter(
                point ->
                    outliers
                        .subSet(point.origin(), false, point.origin().plus(path.horizon()), true)
                        .isEmpty())
            .mapToDouble(point -> Math.abs(point.actual() - point.forecast()))
            .sorted()
            .toArray();
    return new Intervals(bound(sizes, 68), bound(sizes, 90), sizes.length);
  }

  public Band around(double forecast) {
    return new Band(
        forecast, forecast - half68, forecast + half68, forecast - half90, forecast + half90);
  }

  /**
   * The order statistic that one more error of the same kind stays within with at least that
   * chance; NaN if too few.
   */
  private static double bound(double[] sorted, int percent) {
    int rank = ((sorted.length + 1) * percent + 99) / 100;
    return rank <= sorted.length ? sorted[rank - 1] : Double.NaN;
  }
}
