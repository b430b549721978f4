package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.prepare.Coordinate;
import org.fmmde.model.prepare.Scale;

/**
 * The benchmark of a quarterly series: an AR(2) of its growth, change or level on all its past.
 * Wild quarters, as in 2020, are not fitted to.
 */
public final class QuarterlyAutoregression {
  private static final int LAGS = 2;

  private QuarterlyAutoregression() {}

  /** Its draws, from resampled residuals; nothing where the series is too short or constant. */
  public static Optional<Draws> of(Panel quarterly, int steps, long seed) {
    Series series = quarterly.series(0);
    double[] levels = quarterly.values(0);
    Coordinate coordinate = Coordinate.of(series, levels);
    double[] x = coordinate.x(levels);
    int carried = series.tcode().order() > 0 ? 1 : 0;
    double[] y = Tcode.DIFFERENCE.apply(x, carried);
    Moments usual = Scale.of(y);
    DoublePredicate ordinary =
        value -> Math.abs(value - usual.mean()) < Scale.WILD * usual.deviation();
    int[] rows =
        IntStream.range(LAGS, y.length)
            .filter(t -> Arrays.stream(y, t - LAGS, t + 1).allMatch(ordinary))
            .toArray();
    int last = y.length - 1;
    if (rows.length < Bridge.FEWEST_QUARTERS || Double.isNaN(y[last] + y[last - 1])) {
      return Optional.empty();
    }
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        Arrays.stream(rows).mapToDouble(t -> y[t]).toArray(),
        Arrays.stream(rows)
            .mapToObj(t -> new double[] {y[t - 1], y[t - 2]})
            .toArray(double[][]::new));
    double[] b;
    try {
      b = fit.estimateRegressionParameters();
    } catch (SingularMatrixException e) {
      return Optional.empty();
    }
    double[] residuals = fit.estimateResiduals();
    double[][] all = new double[steps][Draws.COUNT + 1];
    for (int d = 0; d <= Draws.COUNT; d++) {
      RandomStream random = RandomStream.of(seed, 17, d);
      double[] state = {y[last], y[last - 1]};
      for (int step = 0; step < steps; step++) {
        double error = d < Draws.COUNT ? residuals[(int) (random.uniform() * residuals.length)] : 0;
        state = new double[] {b[0] + b[1] * state[0] + b[2] * state[1] + error, state[0]};
        all[step][d] = state[0] + carried * (step == 0 ? x[last] : all[step - 1][d]);
      }
    }
    Draws blank = Draws.supplied(series, quarterly.span().last(), levels, new double[0][]);
    return Optional.of(blank.on(coordinate.withFloor()).from(rows.length).withAll(all));
  }
}
