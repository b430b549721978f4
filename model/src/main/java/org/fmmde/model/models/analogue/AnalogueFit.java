package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;

/** The model at one origin: a target's anchor, plus its own dynamics, plus the analogues' part. */
final class AnalogueFit implements Fit {
  private static final int ANALOGIES = 60;

  private final PanelState state;
  private final Panel targets;

  /** Kept for the hindcasts. The analogues' factorisations are too large to keep. */
  private final Map<Integer, OwnDynamics> dynamics = new HashMap<>();

  private final List<Bounds> bounds;

  /** The two regressions of one horizon, and the rows that they are fitted on. */
  private record HorizonFit(int[] rows, OwnDynamics own, Resemblance resemblance) {}

  AnalogueFit(PanelState state) {
    this.state = state;
    targets = state.data().targets();
    bounds =
        IntStream.range(0, targets.width()).mapToObj(column -> Bounds.of(state, column)).toList();
  }

  /** Nothing where less than a year of outcomes is known, and the anchor must do. */
  private Optional<HorizonFit> regressions(int horizon) {
    int[] rows = state.shocks().calmRows(state.year(), horizon);
    if (rows.length < state.year() || state.tracks().isEmpty()) {
      return Optional.empty();
    }
    Resemblance resemblance = new Resemblance(state, horizon, rows);
    OwnDynamics own = new OwnDynamics(state, horizon, rows, resemblance.weights());
    dynamics.put(horizon, own);
    return Optional.of(new HorizonFit(rows, own, resemblance));
  }

  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(
        new OwnHindcasts(
            state,
            horizon ->
                Optional.ofNullable(dynamics.get(horizon))
                    .or(() -> regressions(horizon).map(HorizonFit::own))));
  }

  @Override
  public Forecasts forecast(int horizon) {
    Optional<HorizonFit> regressions = regressions(horizon);
    return Forecasts.of(
        IntStream.range(0, targets.width())
            .mapToDouble(column -> forecast(column, horizon, regressions))
            .toArray());
  }

  /** The paper's target: the forecast of g, less the latest g where the code differences twice. */
  private double forecast(int column, int horizon, Optional<HorizonFit> regressions) {
    Series series = targets.series(column);
    double[] g = state.growth(series);
    double latest = g[g.length - 1];
    if (Double.isNaN(latest)) {
      return Double.NaN;
    }
    double value =
        state
            .place(series)
            .map(place -> fitted(place, horizon, regressions))
            .orElseGet(() -> plainAnchor(series, g));
    return bounds.get(column).apply(value, horizon) - (series.tcode().order() == 2 ? latest : 0);
  }

  private double fitted(int place, int horizon, Optional<HorizonFit> regressions) {
    Track track = state.tracks().get(place);
    if (regressions.isEmpty()) {
      return track.anchor(horizon);
    }
    OwnDynamics.Result own = regressions.get().own().of(place);
    return track.anchor(horizon)
        + unit(place, regressions.get())
            * (own.own() + state.distances().loading(place) * own.left());
  }

  /** What one unit of a regression's forecast adds to a series' g. */
  private double unit(int place, HorizonFit regressions) {
    return state.tracks().get(place).scaled().scale() * regressions.own().trust();
  }

  /** For a series that is too short to fit, or constant. */
  private double plainAnchor(Series series, double[] g) {
    return switch (Kind.of(series.tcode())) {
      case LEVEL -> g[g.length - 1];
      case CHANGE -> 0;
      case GROWTH -> Smoothing.exponential(g, Track.ANCHOR_YEARS * state.year())[g.length - 1];
    };
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    Optional<HorizonFit> regressions = regressions(horizon);
    if (regressions.isEmpty()) {
      return Fit.super.drivers(horizon);
    }
    double[][] residuals = new double[targets.width()][regressions.get().rows().length];
    for (int column = 0; column < residuals.length; column++) {
      double[] own = residuals[column];
      state
          .place(targets.series(column))
          .ifPresent(
              place ->
                  Dense.addScaled(
                      own,
                      state.distances().loading(place) * unit(place, regressions.get()),
                      regressions.get().own().residuals(place)));
    }
    float[][] parts = regressions.get().resemblance().contributions(residuals);
    int[] places =
        state.data().predictors().series().stream()
            .mapToInt(one -> state.place(one).orElse(-1))
            .toArray();
    return IntStream.range(0, parts.length)
        .mapToObj(
            column -> {
              double[] contributions =
                  Arrays.stream(places)
                      .mapToDouble(place -> place < 0 ? 0 : parts[column][place])
                      .toArray();
              return new Drivers(
                  forecast(column, horizon, regressions) - Arrays.stream(contributions).sum(),
                  contributions);
            })
        .toList();
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    return regressions(horizon).stream()
        .flatMap(
            regressions ->
                IntStream.range(0, regressions.rows().length)
                    .mapToObj(
                        r ->
                            new Analogy(
                                state.period(regressions.rows()[r]),
                                regressions.resemblance().weights()[r])))
        .filter(analogy -> analogy.weight() > 0)
        .sorted(Comparator.comparingDouble(Analogy::weight).reversed())
        .limit(ANALOGIES)
        .toList();
  }
}
