package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;

/**
 * Forecasts quarterly series from the paths of monthly ones.
 *
 * <p>A quarterly series' growth, change or level is regressed on its own last value and, with a
 * ridge penalty, on the same quarter's {@link Indicators}. The months that are not yet published
 * come from the monthly paths. Each draw therefore takes the same draw of the monthly series, and
 * adds one of the regression's leave-one-out errors.
 */
public final class Bridge {
  /** The quarters that a regression needs. */
  public static final int FEWEST_QUARTERS = 12;

  private final Indicators indicators;
  private final Period end;
  private final long seed;
  private final Map<List<Period>, TunedRidge> byRows = new HashMap<>();

  /**
   * Prepares for any quarterly series.
   *
   * @param monthly paths that all reach the month {@code end}
   */
  public Bridge(List<Draws> monthly, Period end, long seed) {
    this.end = end.lastComplete(Frequency.QUARTERLY);
    this.seed = seed;
    indicators = new Indicators(monthly, this.end);
  }

  /**
   * The paths of a panel's one series; nothing where it shares too few quarters with the months.
   */
  public Optional<Draws> of(Panel quarterly) {
    Series series = quarterly.series(0);
    Span span = quarterly.span();
    double[] levels = quarterly.values(0);
    Coordinate coordinate = Coordinate.of(series.tcode(), levels);
    double[] x = Arrays.stream(levels).map(coordinate::x).toArray();
    int carried = series.tcode().order() > 0 ? 1 : 0;
    ToDoubleFunction<Period> y =
        quarter -> {
          int t = quarter.since(span.first());
          return t < carried ? Double.NaN : carried == 0 ? x[t] : x[t] - x[t - 1];
        };
    List<Period> rows =
        span.periods().stream()
            .filter(quarter -> indicators.isOrdinary(quarter))
            .filter(q -> Double.isFinite(y.applyAsDouble(q) + y.applyAsDouble(q.plus(-1))))
            .toList();
    if (rows.size() < FEWEST_QUARTERS || indicators.width() == 0) {
      return Optional.empty();
    }
    TunedRidge.Equation fit =
        byRows
            .computeIfAbsent(
                rows,
                unused ->
                    new TunedRidge(rows.stream().map(indicators::at).toArray(double[][]::new)))
            .fit(
                rows.stream().mapToDouble(y).toArray(),
                rows.stream().mapToDouble(q -> y.applyAsDouble(q.plus(-1))).toArray());

    int steps = end.since(span.last());
    double[] point = new double[steps];
    double[][] errors = new double[steps][];
    double move = y.applyAsDouble(span.last());
    move = Double.isFinite(move) ? move : rows.stream().mapToDouble(y).average().orElse(0);
    double[] error = new double[Draws.COUNT];
    for (int step = 0; step < steps; step++) {
      Period quarter = span.last().plus(step + 1);
      move = fit.predict(indicators.at(quarter), move);
      Dense.scale(error, fit.own());
      Dense.addScaled(error, 1, indicators.errors(quarter, fit.slopes()));
      RandomStream random = RandomStream.of(seed, quarter.index());
      for (int d = 0; d < Draws.COUNT; d++) {
        error[d] += fit.errors()[(int) (random.uniform() * rows.size())];
      }
      point[step] = move + carried * (step == 0 ? x[x.length - 1] : point[step - 1]);
      errors[step] = error.clone();
      if (step > 0) {
        Dense.addScaled(errors[step], carried, errors[step - 1]);
      }
    }
    return Optional.of(
        new Draws(series, coordinate, span.last(), levels, point, errors, rows.size()));
  }
}
