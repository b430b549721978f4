package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.Optional;
import org.fmmde.model.data.Crises;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * What keeps one target's forecast of g within reason. All of it comes from the target's own past.
 *
 * @param centre and {@code reach} bound a growth rate, so that no level explodes
 * @param damping the share of a growth rate that counts
 * @param floor the lowest level that may be forecast
 */
record Bounds(
    Tcode tcode, double centre, double reach, double damping, double floor, double lastLevel) {
  /** A series is erratic once its recent surprises are this many times its median one. */
  private static final double ERRATIC = 1.5;

  static Bounds of(PanelState state, int column) {
    Panel targets = state.data.targets();
    Series series = targets.series(column);
    Optional<Integer> place = series.tcode().isGrowth() ? state.place(series) : Optional.empty();
    Optional<Scaled> growing = place.map(found -> state.tracks.get(found).scaled);
    double floor = Double.NEGATIVE_INFINITY;
    double last = 0;
    if (series.tcode().isLevelOrChange() && state.data.inLevels()) {
      double[] levels = targets.values(column);
      double lowest = Double.POSITIVE_INFINITY;
      for (int t = levels.length - state.rows; t < levels.length; t++) {
        lowest = levels[t] < lowest ? levels[t] : lowest;
      }
      // An interest rate, or anything else that has never been negative, stays above half its
      // lowest.
      floor = lowest < 0 ? floor : lowest / 2;
      last = levels[levels.length - 1];
    }
    // From twice-differenced values, g is known only up to a constant, and no growth has no
    // meaning.
    boolean knowsZero = state.data.inLevels() || series.tcode().order() == 1;
    return new Bounds(
        series.tcode(),
        growing.map(Scaled::centre).orElse(0.0),
        growing.map(Bounds::reach).orElse(Double.POSITIVE_INFINITY),
        growing.isPresent() && knowsZero
            ? damping(state.growth(series), state.crises, state.year)
            : 1,
        floor,
        last);
  }

  /** Growth is never forecast to be wild, apart from its season. */
  private static double reach(Scaled scaled) {
    return Crises.WILD * scaled.scale()
        + Arrays.stream(scaled.season().effects()).map(Math::abs).max().orElse(0);
  }

  /**
   * A series that has turned erratic, as bank reserves did, is forecast nearer to no change, unless
   * its trend is as large as its surprises.
   */
  private static double damping(double[] g, Crises crises, int year) {
    MovingMean trend = new MovingMean(Track.ANCHOR_YEARS * year);
    MovingMean recent = new MovingMean(Track.ANCHOR_YEARS * year);
    double[] surprises = new double[g.length];
    double expected = Double.NaN;
    double size = Double.NaN;
    for (int t = 0; t < g.length; t++) {
      surprises[t] = crises.at(t) ? Double.NaN : Math.abs(g[t] - expected);
      size = recent.add(surprises[t]);
      expected = trend.add(g[t]);
    }
    if (!(size > Math.abs(expected))) {
      return 1;
    }
    double share =
        Math.min(
            1,
            Math.max(ERRATIC * new OrderStatistics(surprises).median(), Math.abs(expected)) / size);
    return share * share;
  }

  double apply(double forecast, int horizon) {
    double bounded = damping * Math.max(centre - reach, Math.min(centre + reach, forecast));
    return Math.max(bounded, tcode == Tcode.DIFFERENCE ? (floor - lastLevel) / horizon : floor);
  }
}
