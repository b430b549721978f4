package org.fmmde.model.models.blend;

import java.util.function.IntToDoubleFunction;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.distribution.Sampler;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;
import org.fmmde.model.models.own.Intermittent;
import org.fmmde.model.models.own.Steps;
import org.fmmde.model.prepare.Coordinate;
import org.fmmde.model.prepare.Habit;
import org.fmmde.model.prepare.PreparedSeries;

/**
 * One target's forecast and errors. An ordinary series gets the members' mean, weighed against its
 * own smoothing, and then the inverse of its preparation. Any other has a small model of its own.
 */
final class SeriesForecast {
  private final PanelFits fits;
  private final PreparedSeries series;
  private final Habit habit;
  private final Coordinate coordinate;
  private final Units units;
  private final IntToDoubleFunction members;
  private final boolean smoothed;
  private final int last;

  private final Contagion contagion;
  private final Regime regime;

  private double[][] steps = {};

  /**
   * Prepares for one series.
   *
   * @param members their mean forecast of z at a knot; NaN where they have none
   */
  SeriesForecast(
      PanelFits fits,
      Series target,
      IntToDoubleFunction members,
      boolean smoothed,
      Contagion contagion) {
    this.fits = fits;
    this.members = members;
    this.smoothed = smoothed;
    series = fits.panel.of(target);
    habit = series.profile.habit();
    last = fits.panel.rows - 1;
    double[] levels = series.levels;
    coordinate = series.profile.coordinate().reaching(levels[last]);
    units =
        new Units(
            target.tcode(),
            fits.panel.span.last().frequency(),
            levels[last],
            levels[Math.max(0, last - 1)]);
    this.contagion = contagion;
    regime = Regime.of(series, fits.panel.year);
  }

  /** The members' weight at a knot. */
  private double share(int knot) {
    if (habit != Habit.ORDINARY || fits.place(series.series()) < 0) {
      return 0;
    }
    return !smoothed
        ? 1
        : Double.isNaN(members.applyAsDouble(knot)) ? 0 : fits.past(series.series()).share(knot);
  }

  /** What x gains at a knot for each unit of the members' forecast. */
  double slope(int knot) {
    return regime.trust() * share(knot) * series.unit(knot);
  }

  private double atKnot(int knot) {
    double share = share(knot);
    double own = share == 1 ? 0 : fits.past(series.series()).smoother.forecast(knot);
    double ofPanel = share == 0 ? 0 : series.after(last, members.applyAsDouble(knot), knot);
    double move = share * ofPanel + (1 - share) * own - series.x[last];
    return series.x[last] + regime.trust() * move + regime.pace() * knot;
  }

  private double prepared(int horizon) {
    double[] weights = fits.knots.weights(horizon);
    double x =
        (1 - contagion.expected()) * series.recovery(horizon)
            + contagion.expected() * contagion.effect(series, horizon);
    for (int k = 0; k < weights.length; k++) {
      x += weights[k] == 0 ? 0 : weights[k] * atKnot(fits.knots.horizons[k]);
    }
    return x;
  }

  private double level(int horizon, double shift) {
    return switch (habit) {
      case CONSTANT, STEPS -> new OrderStatistics(steps(horizon)[horizon - 1]).median();
      case INTERMITTENT -> intermittent().mean();
      case ORDINARY ->
          coordinate
              .bounds()
              .limit(coordinate.level(series.restore(prepared(horizon) + shift, last, horizon)));
    };
  }

  /** Whether it is too short for them, where no smoothing stands in. */
  boolean isBeyondItsMembers() {
    return !smoothed && habit != Habit.CONSTANT && fits.place(series.series()) < 0;
  }

  /** The h-step target, had the forecast of x been some way from what it is. */
  double target(int horizon, double shift) {
    if (Double.isNaN(series.x[last]) || isBeyondItsMembers()) {
      return Double.NaN;
    }
    // Growth from a value of 0 or less means nothing, so such a series is expected to stay.
    boolean stays = series.series().tcode().isProportional() && !coordinate.log();
    return units.target(stays ? units.last() : level(horizon, shift), horizon);
  }

  /** What the target gains for each unit of some part of x. A bound holds all parts back alike. */
  double secant(int horizon, double part) {
    double step = Math.abs(part) > 1e-6 * series.unit(1) ? part : 1e-6 * series.unit(1);
    double slope = (target(horizon, 0) - target(horizon, -step)) / step;
    return Double.isFinite(slope) ? slope : 0;
  }

  private double[][] steps(int count) {
    if (steps.length < count) {
      steps =
          new Steps(Cleaning.observed(series.levels), fits.panel.year)
              .simulate(Math.max(count, 2 * fits.panel.year), coordinate.bounds());
    }
    return steps;
  }

  private Intermittent intermittent() {
    return new Intermittent(Cleaning.observed(series.levels), fits.panel.year);
  }

  /** Its errors on its coordinate, by step and draw. */
  double[][] errors(Sampler sampler, int count, long seed) {
    if (habit == Habit.ORDINARY) {
      return replayed(sampler, count);
    }
    double[][] levels =
        habit == Habit.INTERMITTENT
            ? intermittent().simulate(count, seed)
            : sampler.align(steps(count), series.x);
    return Dense.rows(
        count,
        step -> {
          double[] x = coordinate.x(levels[step]);
          Dense.shift(x, -coordinate.x(level(step + 1, 0)));
          return x;
        });
  }

  /** The share of a move that is left under a ceiling which holds the forecast back. */
  private double squeeze(int horizon) {
    double ceiling = coordinate.bounds().limits().high();
    if (Double.isInfinite(ceiling)) {
      return 1;
    }
    double held = level(horizon, 0);
    double free = coordinate.withoutFloor().level(series.restore(prepared(horizon), last, horizon));
    return free > held && ceiling > held ? (ceiling - held) / (ceiling - held + free - held) : 1;
  }

  private double[][] replayed(Sampler sampler, int count) {
    OwnPast past = fits.past(series.series());
    double[][] errors =
        sampler.errors(
            new PastErrors(
                Dense.rows(count + 1, h -> h == 0 ? series.x : past.hindcasts(h)), series.abnormal),
            contagion.turmoil(series));
    // A severe crisis is undone less, and spreads further, by a factor that is exponential.
    double[] spread =
        Dense.vector(Draws.COUNT, d -> -StrictMath.log((1 - Sampler.SEVERITY[d]) / 2) - 1);
    double[] undone =
        Dense.vector(Draws.COUNT, d -> Math.min(Sampler.SEVERITY[d], Sampler.SEVERITY[d] / 2));
    for (int step = 0; step < count; step++) {
      Dense.addScaled(errors[step], series.undecided(), undone);
      Dense.addScaled(errors[step], -series.recovery(step + 1), Sampler.SEVERITY);
      Dense.addScaled(
          errors[step], contagion.doubted() * contagion.effect(series, step + 1), spread);
      Dense.scale(errors[step], squeeze(step + 1));
      if (!coordinate.log()) { // A season that multiplies does so to the errors too.
        Dense.scale(
            errors[step], series.restore(1, last, step + 1) - series.restore(0, last, step + 1));
      }
    }
    return errors;
  }
}
