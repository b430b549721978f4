package org.fmmde.model.distribution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.MovingMean;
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

  /** In quarters. The size of the errors changes slowly, so recent ones are drawn more often. */
  private static final double ERRORS_HALF_LIFE = 20;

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

  /** The regression of a panel's one series; nothing where it shares too few quarters. */
  public Optional<Fitted> fit(Panel quarterly) {
    Series series = quarterly.series(0);
    Span span = quarterly.span();
    double[] levels = quarterly.values(0);
    Coordinate coordinate = Coordinate.of(series.tcode(), levels);
    double[] x = coordinate.x(levels);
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
    double[] ages =
        rows.stream()
            .mapToDouble(quarter -> rows.get(rows.size() - 1).since(quarter) / 4.0)
            .toArray();
    TunedRidge.Equation fit =
        byRows
            .computeIfAbsent(
                rows,
                unused ->
                    new TunedRidge(
                        rows.stream().map(indicators::at).toArray(double[][]::new), ages))
            .fit(
                rows.stream().mapToDouble(y).toArray(),
                rows.stream().mapToDouble(q -> y.applyAsDouble(q.plus(-1))).toArray());

    double move = y.applyAsDouble(span.last());
    move = Double.isFinite(move) ? move : rows.stream().mapToDouble(y).average().orElse(0);
    return Optional.of(new Fitted(quarterly, coordinate, fit, carried, move));
  }

  /** One quarterly series' regression. */
  public final class Fitted {
    private final Panel quarterly;
    private final Coordinate coordinate;
    private final TunedRidge.Equation fit;
    private final int carried;
    private final double lastMove;
    private final Period last;

    private Fitted(
        Panel quarterly,
        Coordinate coordinate,
        TunedRidge.Equation fit,
        int carried,
        double lastMove) {
      this.quarterly = quarterly;
      this.coordinate = coordinate;
      this.fit = fit;
      this.carried = carried;
      this.lastMove = lastMove;
      last = quarterly.span().last();
    }

    /** What some moves of the monthly series, by step and then by path, move this one by. */
    public double[][] moves(Function<Draws, double[][]> monthly, int paths) {
      return moves(monthly, paths, (quarter, move) -> {});
    }

    private double[][] moves(
        Function<Draws, double[][]> monthly, int paths, BiConsumer<Period, double[]> own) {
      double[][] moves = new double[end.since(last)][];
      double[] move = new double[paths];
      for (int step = 0; step < moves.length; step++) {
        Period quarter = last.plus(step + 1);
        Dense.scale(move, fit.own());
        Dense.addScaled(move, 1, indicators.moved(quarter, fit.slopes(), monthly, paths));
        own.accept(quarter, move);
        moves[step] = move.clone();
        if (step > 0) {
          Dense.addScaled(moves[step], carried, moves[step - 1]);
        }
      }
      return moves;
    }

    public Draws draws() {
      int rows = fit.errors().length;
      double[] sums = MovingMean.discounts(rows, ERRORS_HALF_LIFE);
      IntStream.range(1, rows).forEach(t -> sums[t] += sums[t - 1]);
      double[][] errors =
          moves(
              Draws::errors,
              Draws.COUNT,
              (quarter, error) -> {
                RandomStream random = RandomStream.of(seed, quarter.index());
                for (int d = 0; d < Draws.COUNT; d++) {
                  int place = Arrays.binarySearch(sums, random.uniform() * sums[rows - 1]);
                  // So few errors count that their skew would be chance.
                  error[d] += (d % 2 == 0 ? 1 : -1) * fit.errors()[place < 0 ? -place - 1 : place];
                }
              });
      double[] point = path(indicators::at, new double[0]);
      return new Draws(
          quarterly.series(0), coordinate, last, quarterly.values(0), point, errors, rows);
    }

    /**
     * The forecast, on its coordinate, along other paths of the monthly series.
     *
     * @param published its first steps, where those are known
     */
    public double[] along(Function<Draws, double[]> monthly, double[] published) {
      return path(indicators.along(monthly), published);
    }

    private double[] path(Function<Period, double[]> regressors, double[] published) {
      double[] point = new double[end.since(last)];
      double move = lastMove;
      double before = coordinate.x(quarterly.value(0, last));
      for (int step = 0; step < point.length; step++) {
        move =
            step < published.length
                ? published[step] - carried * before
                : fit.predict(regressors.apply(last.plus(step + 1)), move);
        point[step] = move + carried * before;
        before = point[step];
      }
      return point;
    }
  }
}
