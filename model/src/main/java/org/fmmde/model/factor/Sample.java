package org.fmmde.model.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;

/**
 * The paper's X: a complete T × n matrix, each series standardised inside the window.
 *
 * @param columns n arrays of T values
 */
public record Sample(List<Series> series, double[][] columns) {
  /** Cleans and standardises a window's panel. Incomplete and constant series are left out. */
  public static Sample of(Panel window, Cleaning cleaning) {
    List<Series> series = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (int column = 0; column < window.width(); column++) {
      double[] values = window.values(column);
      cleaning.outliers(values).stream().forEach(t -> values[t] = Double.NaN);
      if (isUsable(values, cleaning)) {
        series.add(window.series(column));
        columns.add(values);
      }
    }
    double[][] complete = columns.toArray(double[][]::new);
    EmImputation.fill(complete);
    Arrays.setAll(complete, column -> Moments.of(complete[column]).standardise(complete[column]));
    return new Sample(series, complete);
  }

  /** Whether enough is left of a series once its outliers are blanked. */
  static boolean isUsable(double[] values, Cleaning cleaning) {
    double[] seen = Cleaning.observed(values);
    int missing = values.length - seen.length;
    return (cleaning.em() ? 3 * missing <= values.length : missing == 0)
        && Moments.of(seen).varies();
  }
}
