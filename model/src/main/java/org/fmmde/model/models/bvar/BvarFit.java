package org.fmmde.model.models.bvar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Seasonality;
import org.fmmde.model.kernel.Dense;

/** The VAR's estimates, forecasting from one window: the one that they come from, or another. */
public final class BvarFit implements Fit {
  private final Posterior posterior;
  private final Seasonality seasons;
  private final Window window;
  private final Observations data;

  private final Map<Integer, Target> targets = new HashMap<>();

  /** The state at the origin, and those that are expected after it. */
  private final List<double[]> states = new ArrayList<>();

  private float[][][] contributions = {};
  private float[][][] drawn = {};
  private long drawnSeed;

  BvarFit(Posterior posterior, Seasonality seasons, Window window, Observations data) {
    this.posterior = posterior;
    this.seasons = seasons;
    this.window = window;
    this.data = data;

    states.add(stateAt(data.rows - 1));
  }

  /** A value that the last year lacks, as at a ragged edge, is the one that the VAR expected. */
  private double[] stateAt(int last) {
    double[] state = new double[data.width() * posterior.lags];
    for (int t = Math.max(0, last - posterior.lags - data.year); t <= last; t++) {
      int row = t;
      boolean gaps =
          t > last - data.year
              && Arrays.stream(data.published).anyMatch(one -> Double.isNaN(one[row]));
      double[] values = gaps ? posterior.dynamics.expect(state) : new double[data.width()];
      for (int i = 0; i < values.length; i++) {
        if (!gaps || !Double.isNaN(data.published[i][t])) {
          values[i] = data.values[i][t] - data.means[i][last];
        }
      }
      state = posterior.dynamics.advance(state, values);
    }
    return state;
  }

  private double[] state(int step) {
    while (states.size() <= step) {
      double[] last = states.get(states.size() - 1);
      double[] next = posterior.dynamics.expect(last);
      // A series that has just jumped can be fitted as explosive, which must not run away.
      for (int i = 0; i < next.length; i++) {
        double limit = Math.max(Variable.WIDEST, Math.abs(last[i * posterior.lags]));
        next[i] = Math.max(-limit, Math.min(limit, next[i]));
      }
      states.add(posterior.dynamics.advance(last, next));
    }
    return states.get(step);
  }

  /** A target's place among the variables; −1 where it is not one. */
  private int place(int target) {
    return data.place(window.targets().series(target));
  }

  /** A level at a horizon, or the mean of the changes up to it, in the units of g. */
  private static double atHorizon(Variable variable, int horizon, IntToDoubleFunction ofStep) {
    double sum = 0;
    for (int step = variable.isLevel() ? horizon : 1; step <= horizon; step++) {
      sum += ofStep.applyAsDouble(step);
    }
    return variable.scale() * sum / (variable.isLevel() ? 1 : horizon);
  }

  private double forecast(int target, int horizon) {
    int i = place(target);
    if (i < 0 || Double.isNaN(data.published[i][data.rows - 1])) {
      return Double.NaN;
    }
    Variable variable = data.variables.get(i);
    double mean = data.means[i][data.rows - 1];
    return targets
        .computeIfAbsent(target, unused -> Target.of(window, target, seasons.of(variable.series())))
        .forecast(
            variable.centre()
                + atHorizon(variable, horizon, step -> mean + state(step)[i * posterior.lags]),
            horizon);
  }

  @Override
  public Forecasts forecast(int horizon) {
    return Forecasts.of(Dense.vector(window.targets().width(), i -> forecast(i, horizon)));
  }

  @Override
  public Optional<Forecasts> forecastAlone(int target, int horizon) {
    return Optional.of(Forecasts.of(forecast(target, horizon)));
  }

  @Override
  public Optional<String> whyAbsent(int target) {
    return place(target) < 0 ? Optional.of(Bvar.TOO_SHORT) : Optional.empty();
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    int[] asked =
        IntStream.range(0, window.targets().width()).map(i -> Math.max(0, place(i))).toArray();
    if (contributions.length < horizon) {
      contributions =
          posterior.dynamics.contributions(
              state(0), asked, (horizon + data.year - 1) / data.year * data.year);
    }
    int[] sources = window.predictors().series().stream().mapToInt(data::place).toArray();
    List<Drivers> all = new ArrayList<>();
    for (int target = 0; target < asked.length; target++) {
      int row = target;
      double[] parts = new double[sources.length];
      for (int j = 0; j < parts.length; j++) {
        int source = sources[j];
        if (source >= 0 && source != asked[target]) {
          parts[j] =
              atHorizon(
                  data.variables.get(asked[target]),
                  horizon,
                  step -> contributions[step - 1][row][source]);
        }
      }
      all.add(Drivers.ofTotal(forecast(target, horizon), parts));
    }
    return all;
  }

  @Override
  public Optional<Fit> applyTo(Window other) {
    return other.span().first().equals(window.span().first())
        ? Optional.of(over(other))
        : Optional.empty();
  }

  @Override
  public Optional<Fit> rewind(Window earlier) {
    return applyTo(earlier);
  }

  /** The same estimates, on other values from the same first row on. */
  public BvarFit over(Window other) {
    return new BvarFit(posterior, seasons, other, data.over(seasons.adjust(other)));
  }

  /** What an outlook keeps of it, for values that lie up to some periods apart. */
  public FittedVar keep(int periods) {
    return FittedVar.of(posterior, periods);
  }

  /**
   * How far each series' values after one of the window's rows lie from their forecasts, by step
   * and on its coordinate. They are NaN where there is none.
   */
  public Map<Series, double[]> surprisesSince(Period origin) {
    int steps = data.origin.since(origin);
    int row = data.rows - 1 - steps;
    double[][] expected = posterior.dynamics.states(stateAt(row), steps + 1);
    Map<Series, double[]> all = new HashMap<>();
    for (int i = 0; i < data.width(); i++) {
      Variable variable = data.variables.get(i);
      double[] surprises = new double[steps];
      for (int step = 0; step < steps; step++) {
        double error =
            data.published[i][row + step + 1]
                - data.means[i][row]
                - expected[step + 1][i * posterior.lags];
        surprises[step] =
            variable.unit(origin.frequency()) * error
                + (step == 0 || variable.isLevel() ? 0 : surprises[step - 1]);
      }
      all.put(variable.series(), surprises);
    }
    return all;
  }

  @Override
  public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
    int place = data.place(target);
    if (place < 0) {
      return Optional.empty();
    }
    if (drawn.length < steps || drawnSeed != seed) {
      drawn = Replay.errors(posterior, posterior.data.origin.since(data.origin), steps, seed);
      drawnSeed = seed;
      new CoefficientErrors(posterior).addTo(drawn, Dense.rows(steps, this::state), seed);
      posterior.dynamics.propagate(drawn);
    }
    double[][] errors = data.onCoordinate(drawn, place, steps);
    Arrays.stream(errors).forEach(Dense::centre);
    return Optional.of(errors);
  }
}
