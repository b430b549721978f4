package org.fmmde.model.models.regression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.LastRow;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.kernel.Dense;

/**
 * One window's regressions on some factors, or on none. The origin's row is not among the fitted
 * ones, so a forecast is linear in the last values of the factors and of the target.
 */
final class RegressionFit implements Fit {
  private final Regressions regressions;
  private final double[][] factors;
  private final boolean shrunk;
  private final Supplier<LastRow> lastRow;
  private final Function<Panel, LastRow> project;
  private final Map<Integer, Forecasts> forecasts = new HashMap<>();
  private final Map<Integer, IntFunction<DiffusionIndex.Slopes>> slopes = new HashMap<>();

  /**
   * A fit with factors.
   *
   * @param lastRow how they come from the window's last row
   * @param project the same for the last row of other values of the predictors
   */
  RegressionFit(
      Regressions regressions,
      double[][] factors,
      boolean shrunk,
      Supplier<LastRow> lastRow,
      Function<Panel, LastRow> project) {
    this.regressions = regressions;
    this.factors = factors;
    this.shrunk = shrunk;
    this.lastRow = lastRow;
    this.project = project;
  }

  static RegressionFit withoutFactors(Regressions regressions) {
    return new RegressionFit(
        regressions, new double[0][], false, () -> LastRow.NONE, unused -> LastRow.NONE);
  }

  @Override
  public Forecasts forecast(int horizon) {
    return forecasts.computeIfAbsent(horizon, h -> regressions.forecast(factors, h, shrunk));
  }

  @Override
  public OptionalInt factors() {
    return OptionalInt.of(factors.length);
  }

  private DiffusionIndex.Slopes slopes(int column, int horizon) {
    return slopes
        .computeIfAbsent(horizon, h -> regressions.slopes(factors, h, shrunk))
        .apply(column);
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    double[] values = forecast(horizon).values();
    return IntStream.range(0, values.length)
        .mapToObj(column -> drivers(values[column], column, horizon, lastRow))
        .toList();
  }

  /** The loadings pass each factor's slope on to the series. */
  private Drivers drivers(double forecast, int column, int horizon, Supplier<LastRow> row) {
    return factors.length == 0 || Double.isNaN(forecast)
        ? Drivers.ofOwn(forecast)
        : Drivers.ofTotal(forecast, row.get().contributions(slopes(column, horizon).onFactors()));
  }

  @Override
  public Optional<Fit> applyTo(Window data) {
    return Optional.of(
        new Applied(
            data.targets(), factors.length == 0 ? LastRow.NONE : project.apply(data.predictors())));
  }

  /** The same coefficients on other last values. */
  private final class Applied implements Fit {
    private final LastRow row;
    private final int[] columns;
    private final List<Optional<double[]>> y;
    private final double[] factorChanges = new double[factors.length];

    Applied(Panel targets, LastRow row) {
      this.row = row;
      columns =
          targets.series().stream().mapToInt(regressions.targets().series()::indexOf).toArray();
      y = IntStream.range(0, columns.length).mapToObj(i -> regressions.y(targets, i)).toList();
      Arrays.setAll(factorChanges, k -> row.factor(k) - factors[k][factors[k].length - 1]);
    }

    @Override
    public Forecasts forecast(int horizon) {
      return Forecasts.of(Dense.vector(columns.length, i -> forecast(i, horizon)));
    }

    private double forecast(int target, int horizon) {
      int column = columns[target];
      double sum = RegressionFit.this.forecast(horizon).values()[column];
      if (Double.isNaN(sum) || y.get(target).isEmpty()) {
        return Double.NaN;
      }
      DiffusionIndex.Slopes own = slopes(column, horizon);
      double[] now = y.get(target).orElseThrow();
      double[] then = regressions.fitted(column);
      for (int lag = 0; lag < own.onLags().length; lag++) {
        sum += own.onLags()[lag] * (now[now.length - 1 - lag] - then[then.length - 1 - lag]);
      }
      return sum + Dense.dot(own.onFactors(), factorChanges);
    }

    @Override
    public List<Drivers> drivers(int horizon) {
      return IntStream.range(0, columns.length)
          .mapToObj(
              i -> RegressionFit.this.drivers(forecast(i, horizon), columns[i], horizon, () -> row))
          .toList();
    }
  }
}
