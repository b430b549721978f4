package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.NavigableSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ForecastPath;

/**
 * A forecast's 68% and 90% intervals.
 *
 * @param errors how many past errors they rest on
 */
public record Intervals(Band band, int errors) implements Serializable {

  /**
   * Symmetric intervals from the sizes of a path's out-of-sample errors. An error whose horizon
   * held an outlier is left out: the intervals describe ordinary times, and one spring like 2020's
   * would otherwise set them for ten years.
   */
  public static Intervals after(double forecast, ForecastPath path, NavigableSet<Period> outliers) {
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
    double narrow = bound(sizes, 68);
    double wide = bound(sizes, 90);
    return new Intervals(
        new Band(forecast, forecast - narrow, forecast + narrow, forecast - wide, forecast + wide),
        sizes.length);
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
