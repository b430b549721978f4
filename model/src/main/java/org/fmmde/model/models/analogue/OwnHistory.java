package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Habit;
import org.fmmde.model.data.Losses;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;
import org.jspecify.annotations.Nullable;

/**
 * One target's forecast: the panel model's, weighed against a smoothing of its own past, and held
 * to what that past allows. Steps and sporadic values are forecast from their own past alone.
 */
final class OwnHistory {
  /** The half-life of the errors that weigh the panel's forecast against the smoothing. */
  private static final double DECAY_YEARS = 6;

  /** The odds of each of the two fall with this power of its errors. */
  private static final double SHARPNESS = 10;

  /** With a history of this length, no season and equal errors, the two count about alike. */
  private static final double EVEN_YEARS = 20;

  /** No forecast moves further than this many times the furthest that the series has moved. */
  private static final double FURTHEST = 1.5;

  /** The share of a shock's displacement that is expected to go, and the half-life of its going. */
  private static final double REVERSED = 0.5;

  private static final double REVERSAL_YEARS = 0.5;

  /** The chance that a break in the last period proves to be a spike. */
  private static final double SPIKE = 0.3;

  /** Another model's forecast is believed within this many mean absolute errors. */
  private static final double TOLERANCE = 3;

  private static final int FEWEST_JUMPS = 6;

  /** The series that a panel needs to stand for an economy. */
  private static final int BROAD = 30;

  /** With fewer years of values, there are too few whole paths of errors to replay. */
  private static final double REPLAYED_YEARS = 8.5;

  private final Series series;
  private final int year;
  private final Habit habit;
  private final Hindcasts panel;
  private final Adjusted past;
  private final Coordinate coordinate;
  private final int last;
  private final Smoother smoother;
  private final Map<Integer, Mix> mixes = new HashMap<>();
  private final @Nullable OwnHistory fitted;
  private double[][] jumps = {};

  /**
   * How the two forecasts are mixed at one horizon.
   *
   * @param share the panel's
   * @param error the mean absolute error of the mix in the last years
   */
  private record Mix(double share, double error) {}

  /**
   * Reads a target's levels in a window.
   *
   * @param panel the panel model's hindcasts of the adjusted series, which end in the same row
   * @param fitted the one whose estimates are kept; null to estimate them
   */
  OwnHistory(
      Series series, Window data, Seasons seasons, Hindcasts panel, @Nullable OwnHistory fitted) {
    this.series = series;
    double[] levels = data.targets().select(List.of(series.name())).values(0);
    year = data.origin().frequency().perYear();
    this.panel = panel;
    this.fitted = fitted;
    habit = Habit.of(Arrays.copyOfRange(levels, levels.length - panel.rows(), levels.length), year);
    past =
        new Adjusted(
            series.tcode(), levels, year, seasons, panel, data.predictors().width() >= BROAD);
    coordinate = past.coordinate;
    last = past.last;
    smoother =
        new Smoother(
            past.x,
            coordinate.log(),
            year,
            past::isAbrupt,
            fitted == null ? null : fitted.smoother);
  }

  /**
   * Growth from a value of 0 or less means nothing, so such a series is left to the panel model.
   */
  private boolean isReadable() {
    return !Double.isNaN(past.x[last]) && (coordinate.log() || !series.tcode().isProportional());
  }

  /** The h-step target, given the panel's forecast of that of the adjusted series, or NaN. */
  double forecast(int horizon, double ofPanel) {
    if (!isReadable()) {
      return ofPanel;
    }
    double now = past.raw[last];
    double forecast =
        switch (habit) {
          case CONSTANT -> now;
          case STEPS -> now + expectedJump(horizon);
          case SPORADIC -> OwnDraws.meanOfSporadic(past.raw, year);
          case ORDINARY ->
              past.restore(ordinary(horizon, ofPanel + latest(past.unseasonal)), last, horizon);
        };
    boolean floored = !coordinate.log() && coordinate.lowest() >= 0;
    forecast = floored ? Math.max(coordinate.lowest() / 2, forecast) : forecast;
    return coordinate.before(now, forecast, horizon, year) - latest(past.raw);
  }

  /** The last period's g, which the target of a code that differences twice leaves out. */
  private double latest(double[] values) {
    return series.tcode().order() < 2
        ? 0
        : last == 0 ? Double.NaN : coordinate.before(values[last - 1], values[last], 1, year);
  }

  private double ordinary(int horizon, double g) {
    double now = past.x[last];
    double share = Double.isNaN(g) ? 0 : mix(horizon).share();
    double mixed = (1 - share) * smoother.forecast(horizon);
    mixed += share == 0 ? 0 : share * coordinate.after(now, g, horizon, year);
    double move = past.calmed(mixed, horizon) + reversal(horizon) - now;
    return now + Scaled.clip(move, FURTHEST * Moves.furthest(past.x, horizon));
  }

  private double reversal(int horizon) {
    return habit != Habit.ORDINARY || past.displacement == 0
        ? 0
        : -past.displacement
            * REVERSED
            * (1 - StrictMath.pow(0.5, horizon / (REVERSAL_YEARS * year)));
  }

  /** A shock may be undone not at all or wholly. A fresh break may yet prove to be a spike. */
  DoubleUnaryOperator undoing(int horizon) {
    double reversal = reversal(horizon);
    double jump =
        habit == Habit.ORDINARY && past.sinceBreak < 3
            ? past.unseasonal[last] - past.unseasonal[Math.max(0, last - 3)]
            : 0;
    double chance = Double.isNaN(jump) ? 0 : SPIKE / (1 + past.sinceBreak);
    return luck -> (2 * luck - 1) * reversal - (luck > 1 - chance ? jump : 0);
  }

  /** The panel model's forecast of x from each row. */
  private double[] ofPanel(int horizon) {
    double[] forecasts = panel.of(series, horizon);
    for (int t = 0; t <= last; t++) {
      forecasts[t] =
          coordinate.after(past.unseasonal[t], forecasts[t], horizon, year)
              + past.x[t]
              - past.unseasonal[t];
    }
    return forecasts;
  }

  private Mix mix(int horizon) {
    // The panel model takes a break for a move, and in a level it never forgets one.
    if (past.sinceBreak < (series.tcode().order() == 0 ? Habit.YEARS * year : year)) {
      return new Mix(0, 0);
    }
    return fitted != null ? fitted.mix(horizon) : mixes.computeIfAbsent(horizon, this::weigh);
  }

  private Mix weigh(int horizon) {
    double[] ofPanel = ofPanel(horizon);
    double[] smoothed = smoother.forecasts(horizon);
    double keep = StrictMath.pow(0.5, 1 / (DECAY_YEARS * year));
    double[] losses = new double[2];
    double weight = 0;
    int seen = 0;
    for (int t = 0; t + horizon <= last; t++) {
      double outcome = past.x[t + horizon];
      boolean counts =
          !Double.isNaN(ofPanel[t] + outcome) && !panel.isShock(t) && !panel.isShock(t + horizon);
      losses[0] = keep * losses[0] + (counts ? Math.abs(outcome - ofPanel[t]) : 0);
      losses[1] = keep * losses[1] + (counts ? Math.abs(outcome - smoothed[t]) : 0);
      weight = keep * weight + (counts ? 1 : 0);
      seen += counts ? 1 : 0;
    }
    if (seen < year) {
      return new Mix(0, 0);
    }
    // The panel's errors are in sample, which flatters it most in a short or a seasonal series.
    double odds = (0.1 + past.plainness) * seen / (EVEN_YEARS * year);
    double[] shares = Losses.shares(losses, SHARPNESS);
    double share = odds * shares[0] / (odds * shares[0] + shares[1]);
    return new Mix(share, (share * losses[0] + (1 - share) * losses[1]) / weight);
  }

  /** What the target gains for each unit that the panel's forecast of it gains. */
  double share(int horizon) {
    if (!isReadable()) {
      return 1;
    }
    return habit != Habit.ORDINARY ? 0 : past.calm * mix(horizon).share() * past.factor(horizon);
  }

  /**
   * How far from this forecast that of a model which reads the series as it is may lie, in the
   * target's units. Such a model misreads steps, zeros and seasons, and so gets no room there.
   */
  double tolerance(int horizon) {
    if (!isReadable() || habit != Habit.ORDINARY) {
      return 0;
    }
    Mix mix = mix(horizon);
    return coordinate.before(
        0, TOLERANCE * past.plainness * past.calm * mix.error() * mix.share(), horizon, year);
  }

  /** The forecast from each row, in the units of {@link Hindcasts}. */
  double[] hindcasts(int horizon) {
    if (!isReadable()) {
      return panel.of(series, horizon);
    }
    double share = mix(horizon).share();
    double[] ofPanel = ofPanel(horizon);
    double[] all = smoother.forecasts(horizon);
    for (int t = 0; t <= last; t++) {
      double mixed = share == 0 ? all[t] : all[t] + share * (ofPanel[t] - all[t]);
      double then = habit == Habit.ORDINARY ? past.restore(mixed, t, horizon) : past.raw[t];
      all[t] = coordinate.before(past.raw[t], then, horizon, year);
    }
    return all;
  }

  /** No error is much larger than the furthest that the series has ever moved in as long. */
  double largestError(int horizon) {
    return FURTHEST * Moves.furthest(past.raw, horizon);
  }

  /** Errors that suit the series better than a replay of its past ones, where there are such. */
  Optional<double[][]> errors(Period origin, int steps, long seed) {
    if (!isReadable()) {
      return Optional.empty();
    }
    return switch (habit) {
      case CONSTANT -> Optional.of(new double[steps][Draws.COUNT]);
      case STEPS -> Optional.of(stepErrors(steps, seed));
      case SPORADIC -> Optional.of(OwnDraws.ofSporadic(past.raw, year, steps, seed));
      case ORDINARY ->
          Cleaning.observed(past.x).length >= REPLAYED_YEARS * year
              ? Optional.empty()
              : Optional.of(shortErrors(origin, steps, seed));
    };
  }

  private double[] jumps(int horizon) {
    if (jumps.length < horizon) {
      jumps = OwnDraws.ofSteps(past.raw, coordinate, year, Math.max(horizon, 2 * year));
    }
    return jumps[horizon - 1];
  }

  /** The median of the simulated moves, for a series that has made enough to show its ways. */
  private double expectedJump(int horizon) {
    double[] raw = past.raw;
    long moves =
        IntStream.rangeClosed(1, last).filter(t -> Math.abs(raw[t] - raw[t - 1]) > 0).count();
    boolean resting =
        IntStream.rangeClosed(Math.max(0, last - year / 2), last)
            .noneMatch(t -> Math.abs(raw[t] - raw[last]) > 0);
    boolean expected =
        OwnDraws.usualPlace(raw, year).isPresent() || (moves >= FEWEST_JUMPS && !resting);
    return !expected ? 0 : new OrderStatistics(jumps(horizon)).median();
  }

  private double[][] stepErrors(int steps, long seed) {
    double[][] errors = new double[steps][];
    for (int step = 0; step < steps; step++) {
      double expected = expectedJump(step + 1);
      errors[step] =
          OwnDraws.shuffled(
              Arrays.stream(jumps(step + 1)).map(move -> move - expected).toArray(),
              RandomStream.of(seed, Arrays.hashCode(past.raw)));
    }
    return errors;
  }

  private double[][] shortErrors(Period origin, int steps, long seed) {
    double[][] errors = OwnDraws.ofShort(past.x, smoother, origin, steps, seed);
    for (int step = 0; step < steps; step++) {
      Dense.scale(errors[step], past.factor(step + 1));
    }
    return errors;
  }
}
