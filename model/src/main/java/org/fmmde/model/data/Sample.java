package org.fmmde.model.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The paper's X: a complete T × n matrix, each series standardised inside the window.
 *
 * @param columns n arrays of T values
 * @param treatments what was done to every series of the window, whether it is in X or not
 */
public record Sample(List<Series> series, double[][] columns, List<Treatment> treatments) {
  /**
   * What cleaning did to one series in one window.
   *
   * @param used whether the series is in X
   * @param outliers values flagged as outliers
   * @param imputed values filled by EM, outliers included
   */
  public record Treatment(String series, boolean used, int outliers, int imputed)
      implements Serializable {}

  /** Cleans and standardises a window's panel. Incomplete and constant series are left out. */
  public static Sample of(Panel window, Cleaning cleaning) {
    List<Series> series = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    List<Treatment> treatments = new ArrayList<>();
    for (int column = 0; column < window.width(); column++) {
      double[] values = window.values(column);
      BitSet outliers = cleaning.outliers(values);
      outliers.stream().forEach(t -> values[t] = Double.NaN);
      double[] seen = Cleaning.observed(values);
      int missing = values.length - seen.length;
      boolean used = (cleaning.em() ? 3 * missing <= values.length : missing == 0) && varies(seen);
      treatments.add(
          new Treatment(
              window.series(column).name(), used, outliers.cardinality(), used ? missing : 0));
      if (used) {
        series.add(window.series(column));
        columns.add(values);
      }
    }
    double[][] complete = columns.toArray(double[][]::new);
    EmImputation.fill(complete);
    Arrays.setAll(complete, column -> Moments.of(complete[column]).standardise(complete[column]));
    return new Sample(series, complete, treatments);
  }

  /** Differences of an exact trend vary by rounding alone, and count as constant. */
  private static boolean varies(double[] values) {
    Moments moments = Moments.of(values);
    return moments.deviation() > 1e-10 * Math.abs(moments.mean());
  }
}
