package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * What a model would have forecast of one series, and so missed by. The last row is the origin.
 *
 * @param forecasts by horizon and by the row that was forecast from, on the series' coordinate.
 *     Those of horizon 0 are its values
 * @param shocks the rows in which the economy was out of joint
 */
public record PastErrors(double[][] forecasts, BitSet shocks) implements Serializable {

  /** Those of some steps, for a series with some levels up to the origin. */
  public static PastErrors of(
      Hindcasts past, Series series, Coordinate coordinate, double[] history, int steps, int year) {
    double[] x = coordinate.x(Dense.last(history, past.rows()));
    double[][] forecasts = new double[steps + 1][];
    forecasts[0] = x;
    for (int h = 1; h <= steps; h++) {
      forecasts[h] = past.of(series, h).clone();
      for (int t = 0; t < x.length; t++) {
        forecasts[h][t] = coordinate.after(x[t], forecasts[h][t], h, year) + 0 * x[t];
      }
    }
    BitSet shocks = new BitSet();
    IntStream.range(0, x.length).filter(past::isShock).forEach(shocks::set);
    return new PastErrors(forecasts, shocks);
  }

  /** The series on its coordinate. */
  public double[] x() {
    return forecasts[0];
  }

  /** The error of the forecast from a row; NaN where it is not known. */
  public double error(int row, int horizon) {
    return row + horizon < x().length ? x()[row + horizon] - forecasts[horizon][row] : Double.NaN;
  }
}
