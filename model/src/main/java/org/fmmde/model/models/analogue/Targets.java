package org.fmmde.model.models.analogue;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.kernel.Dense;

/** Turns the regressions' forecasts of g into a state's forecasts of its targets. */
final class Targets {
  private final PanelState state;
  private final Panel panel;
  private final List<Bounds> bounds;

  Targets(PanelState state) {
    this.state = state;
    panel = state.data.targets();
    bounds = IntStream.range(0, width()).mapToObj(column -> Bounds.of(state, column)).toList();
  }

  int width() {
    return panel.width();
  }

  /** A target's place among the tracks; nothing where it cannot be fitted. */
  Optional<Integer> place(int column) {
    return state.place(panel.series(column));
  }

  /**
   * The paper's target: the forecast of g, less the latest g where the code differences twice.
   *
   * @param added what the regressions add to the anchor of the series at a place
   */
  double forecast(int column, int horizon, IntToDoubleFunction added) {
    Series series = panel.series(column);
    double[] g = state.growth(series);
    double latest = g[g.length - 1];
    if (Double.isNaN(latest)) {
      return Double.NaN;
    }
    double value =
        place(column)
            .map(place -> state.tracks.get(place).anchor(horizon) + added.applyAsDouble(place))
            .orElseGet(() -> plainAnchor(series, g));
    return bounds.get(column).apply(value, horizon) - (series.tcode().order() == 2 ? latest : 0);
  }

  Forecasts forecasts(int horizon, IntToDoubleFunction added) {
    return Forecasts.of(Dense.vector(width(), i -> forecast(i, horizon, added)));
  }

  /** For a series that is too short to fit, or constant. */
  private double plainAnchor(Series series, double[] g) {
    return switch (Kind.of(series.tcode())) {
      case LEVEL -> g[g.length - 1];
      case CHANGE -> 0;
      case GROWTH -> Smoothing.exponential(g, Track.ANCHOR_YEARS * state.year)[g.length - 1];
    };
  }

  /** Puts a value for each of the panel's tracks in the order of the predictors. */
  double[] byPredictor(IntToDoubleFunction ofPlace) {
    Panel predictors = state.data.predictors();
    return Dense.vector(
        predictors.width(),
        i -> state.place(predictors.series(i)).map(ofPlace::applyAsDouble).orElse(0.0));
  }
}
