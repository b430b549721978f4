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
 * @param moments those by which each was standardised
 */
public record Sample(List<Series> series, double[][] columns, List<Moments> moments) {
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
    List<Moments> moments = Arrays.stream(complete).map(Moments::of).toList();
    Arrays.setAll(complete, column -> moments.get(column).standardise(complete[column]));
    return new Sample(series, complete, moments);
  }

  /** Each series' last value in another window, on this scale; NaN if missing or an outlier. */
  double[] lastRowOf(Panel other, Cleaning cleaning) {
    List<Series> all = other.series();
    double[] row = new double[series.size()];
    for (int i = 0; i < row.length; i++) {
      double[] values = other.values(all.indexOf(series.get(i)));
      int last = values.length - 1;
      row[i] =
          cleaning.outliers(values).get(last)
              ? Double.NaN
              : (values[last] - moments.get(i).mean()) / moments.get(i).deviation();
    }
    return row;
  }

  /** Whether enough is left of a series once its outliers are blanked. */
  static boolean isUsable(double[] values, Cleaning cleaning) {
    double[] seen = Cleaning.observed(values);
    int missing = values.length - seen.length;
    return (cleaning.em() ? 3 * missing <= values.length : missing == 0)
        && Moments.of(seen).varies();
  }
}
