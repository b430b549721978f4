package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;

/**
 * A fitted model's forecasts from other values. The last row has new regressors and new distances
 * to the fitted rows, and every estimate stays as it was.
 */
final class AppliedAnalogue implements Fit {
  private final AnalogueFit fitted;
  private final Distances past;
  private final PanelState state;
  private final Targets targets;

  /** By series, its part in the last row's squared distance to each fitted row. */
  private final double[][] squares;

  private final double[] distances;

  /** How much nearer to each fitted row the last row is than the fit's own last row. */
  private final double[] nearer;

  /** By the other fit, how much nearer to each row each series has brought the last one. */
  private final Map<AppliedAnalogue, double[][]> attractions = new HashMap<>();

  AppliedAnalogue(AnalogueFit fitted, PanelState before, Window data) {
    this.fitted = fitted;
    past = before.distances();
    state = new PanelState(before, data);
    targets = new Targets(state);
    squares = past.squaresFrom(state.tracks(), state.rows() - 1);
    distances = distances(squares, before.rows());
    nearer = distances(past.squaresFrom(before.tracks(), before.rows() - 1), before.rows());
    Dense.addScaled(nearer, -1, distances);
  }

  private static double[] distances(double[][] squares, int rows) {
    double[] sums = new double[rows];
    Arrays.stream(squares).forEach(part -> Dense.addScaled(sums, 1, part));
    return Arrays.stream(sums).map(Math::sqrt).toArray();
  }

  @Override
  public Forecasts forecast(int horizon) {
    Optional<HorizonFit> fit = fitted.regressions(horizon);
    return targets.forecasts(horizon, place -> fit.map(one -> added(one, place)).orElse(0.0));
  }

  /** They give the rows and the shocks, and no forecast but the anchor's. */
  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(new OwnHindcasts(state, horizon -> Optional.empty()));
  }

  private double added(HorizonFit fit, int place) {
    double own = fit.own().own(place, state.tracks().get(place), state.rows());
    return fit.unit(place) * (own + past.loading(place) * fit.own().of(place).left())
        + Dense.dot(fit.pulls(place), nearer);
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    Optional<HorizonFit> fit = fitted.regressions(horizon);
    if (fit.isEmpty() || !(other instanceof AppliedAnalogue applied)) {
      return Fit.super.changeFrom(other, horizon);
    }
    double[][] moves = attractions.computeIfAbsent(applied, this::attractions);
    double[] now = forecast(horizon).values();
    double[] then = other.forecast(horizon).values();
    List<Drivers> all = new ArrayList<>();
    for (int column = 0; column < now.length; column++) {
      double[] parts =
          targets
              .place(column)
              .map(fit.get()::pulls)
              .map(pulls -> targets.byPredictor(place -> Dense.dot(pulls, moves[place])))
              .orElse(new double[0]);
      // Where a bound holds the forecast back, it holds every part back alike.
      double sum = Arrays.stream(parts).sum();
      double without = targets.forecast(column, horizon, place -> added(fit.get(), place) - sum);
      Dense.scale(parts, Math.abs(sum) > 1e-12 ? (now[column] - without) / sum : 1);
      all.add(Drivers.ofTotal(now[column] - then[column], parts));
    }
    return all;
  }

  /** Since a − b = (a² − b²) / (a + b), the series' parts add up to the change in each distance. */
  private double[][] attractions(AppliedAnalogue other) {
    double[][] parts = new double[squares.length][distances.length];
    for (int i = 0; i < parts.length; i++) {
      for (int t = 0; t < distances.length; t++) {
        parts[i][t] =
            (other.squares[i][t] - squares[i][t]) / (1e-300 + other.distances[t] + distances[t]);
      }
    }
    return parts;
  }
}
