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
 * A fitted model's forecasts from other values, or from an earlier row. The last row has new
 * regressors and new distances to the fitted rows, and every estimate stays as it was.
 */
final class AppliedAnalogue implements Fit {
  private final AnalogueFit fitted;
  private final int fittedRows;
  private final PanelState state;
  private final Targets targets;

  /** By series, its part in the last row's squared distance to each fitted row. */
  private final double[][] squares;

  private final double[] distances;

  /** By horizon, the weight of each fitted row. */
  private final Map<Integer, double[]> weights = new HashMap<>();

  AppliedAnalogue(AnalogueFit fitted, PanelState before, Window data) {
    this.fitted = fitted;
    fittedRows = before.rows;
    state = new PanelState(before, data);
    targets = new Targets(state);
    squares = before.distances.squaresFrom(state.tracks, state.rows - 1);
    distances = new double[fittedRows];
    Arrays.stream(squares).forEach(part -> Dense.addScaled(distances, 1, part));
    Arrays.setAll(distances, t -> Math.sqrt(distances[t]));
  }

  @Override
  public Forecasts forecast(int horizon) {
    Optional<HorizonFit> fit = fitted.regressions(horizon);
    return targets.forecasts(
        horizon, place -> fit.map(one -> added(one, horizon, place)).orElse(0.0));
  }

  private double added(HorizonFit fit, int horizon, int place) {
    double[] now =
        weights.computeIfAbsent(
            horizon,
            unused ->
                fit.resemblance.weightsAt(
                    Dense.vector(fit.rows.length, r -> distances[fit.rows[r]])));
    return fit.unit(place) * fit.own.own(place, state.tracks.get(place), state.rows)
        + Dense.dot(now, fit.residuals(place));
  }

  /** Those from rows that were not fitted give the shocks, and no forecast but the anchor's. */
  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(
        state.rows < fittedRows
            ? fitted.hindcasts(state.rows)
            : new OwnHindcasts(state, state.rows, horizon -> Optional.empty()));
  }

  @Override
  public Optional<Fit> applyTo(Window data) {
    return fitted.applyTo(data);
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    return state.rows < fittedRows
        ? fitted.drivers(targets, forecast(horizon).values(), horizon, state.rows - 1)
        : Fit.super.drivers(horizon);
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    Optional<HorizonFit> fit = fitted.regressions(horizon);
    if (fit.isEmpty() || !(other instanceof AppliedAnalogue applied)) {
      return Fit.super.changeFrom(other, horizon);
    }
    double[][] parts = fit.get().contributions(targets, attractions(applied, fit.get().rows));
    double[] now = forecast(horizon).values();
    double[] then = other.forecast(horizon).values();
    List<Drivers> all = new ArrayList<>();
    for (int column = 0; column < now.length; column++) {
      // Where a bound holds the forecast back, it holds every part back alike.
      double sum = Arrays.stream(parts[column]).sum();
      double without =
          targets.forecast(column, horizon, place -> added(fit.get(), horizon, place) - sum);
      Dense.scale(parts[column], Math.abs(sum) > 1e-12 ? (now[column] - without) / sum : 1);
      all.add(Drivers.ofTotal(now[column] - then[column], parts[column]));
    }
    return all;
  }

  /** Since a − b = (a² − b²) / (a + b), the series' parts add up to the change in each distance. */
  private double[][] attractions(AppliedAnalogue other, int[] rows) {
    double[][] parts = new double[squares.length][rows.length];
    for (int i = 0; i < parts.length; i++) {
      for (int r = 0; r < rows.length; r++) {
        int t = rows[r];
        parts[i][r] =
            (other.squares[i][t] - squares[i][t]) / (1e-300 + other.distances[t] + distances[t]);
      }
    }
    return parts;
  }
}
