package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Losses;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.own.Smoother;
import org.fmmde.model.prepare.Habit;
import org.fmmde.model.prepare.PreparedSeries;
import org.jspecify.annotations.Nullable;

/**
 * What one prepared series' past says of the two ways to forecast it, which are the panel's models
 * and its own smoothing: how they are to be weighed, and what they would have forecast together.
 * The panel's side is stood in for by {@link AnalogueFit#hindcasts}.
 */
final class OwnPast {
  final Smoother smoother;

  private final PanelFits fits;
  private final PreparedSeries series;
  private final @Nullable OwnPast fitted;
  private final Map<Integer, Knot> byHorizon = new HashMap<>();

  /**
   * One horizon.
   *
   * @param share the panel's
   * @param hindcasts of x, from each row
   */
  private record Knot(double share, double[] hindcasts) {}

  /**
   * Reads a series.
   *
   * @param fitted the one whose estimates are kept; null to estimate them
   */
  OwnPast(PanelFits fits, PreparedSeries series, @Nullable OwnPast fitted) {
    this.fits = fits;
    this.series = series;
    this.fitted = fitted;
    smoother =
        new Smoother(
            series.x,
            series.profile.coordinate().log(),
            fits.panel.year,
            series.abnormal,
            fitted == null ? null : fitted.smoother);
  }

  /** The weight of the panel's models at a knot. */
  double share(int horizon) {
    return fitted != null ? fitted.share(horizon) : knot(horizon).share;
  }

  private synchronized Knot knot(int horizon) {
    return byHorizon.computeIfAbsent(horizon, this::weigh);
  }

  private Knot weigh(int horizon) {
    double[] all = smoother.forecasts(horizon);
    int place = fits.place(series.series());
    if (place < 0 || series.profile.habit() != Habit.ORDINARY) {
      return new Knot(0, all);
    }
    double[] ofPanel = fits.analogue().orElseThrow().hindcasts(place, horizon);
    Arrays.setAll(ofPanel, t -> series.after(t, ofPanel[t], horizon));
    double share = fitted != null ? fitted.share(horizon) : share(ofPanel, all, horizon);
    for (int t = 0; t < all.length; t++) {
      all[t] += Double.isNaN(ofPanel[t]) ? 0 : share * (ofPanel[t] - all[t]);
    }
    return new Knot(share, all);
  }

  /**
   * The panel's errors are in sample, which flatters it most in a short series, and in one whose
   * season was estimated too.
   */
  private double share(double[] ofPanel, double[] smoothed, int horizon) {
    int year = fits.panel.year;
    double[] discounts = MovingMean.discounts(smoothed.length, Lookback.MEDIUM * year);
    double[] losses = new double[2];
    int seen = 0;
    for (int t = 0; t + horizon < smoothed.length; t++) {
      double outcome = series.x[t + horizon];
      if (!Double.isNaN(ofPanel[t] + outcome)
          && !series.abnormal.get(t)
          && !series.abnormal.get(t + horizon)) {
        losses[0] += discounts[t] * Math.abs(outcome - ofPanel[t]);
        losses[1] += discounts[t] * Math.abs(outcome - smoothed[t]);
        seen++;
      }
    }
    double[] shares = Losses.shares(losses, 20);
    double odds =
        seen / (double) (Lookback.MEDIUM * year) / (series.profile.seasons().isFlat() ? 1 : 3);
    return seen < year ? 0 : odds * shares[0] / (odds * shares[0] + shares[1]);
  }

  /** The forecast of x from each row. */
  double[] hindcasts(int horizon) {
    double[] weights = fits.knots.weights(horizon);
    double[] all = new double[series.x.length];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Dense.addScaled(all, weights[k], knot(fits.knots.horizons[k]).hindcasts);
      }
    }
    return all;
  }
}
