package org.fmmde.model.models.bvar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Crises;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedPanel;
import org.fmmde.model.prepare.PreparedSeries;

/** The VAR's estimates, forecasting from one panel: the one that they come from, or another. */
public final class BvarFit implements PanelModel {
  private final Posterior posterior;
  private final PreparedPanel panel;
  private final Observations data;

  /** The state at the origin, and those that are expected after it. */
  private final List<double[]> states = new ArrayList<>();

  private int[] asked = {};
  private float[][][] contributions = {};

  BvarFit(Posterior posterior, PreparedPanel panel, Observations data) {
    this.posterior = posterior;
    this.panel = panel;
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
      states.add(posterior.dynamics.advance(last, posterior.dynamics.expect(last)));
    }
    return states.get(step);
  }

  /** A level at a horizon, or the mean of the changes up to it. */
  private static double atHorizon(Variable variable, int horizon, IntToDoubleFunction ofStep) {
    double sum = 0;
    for (int step = variable.isLevel() ? horizon : 1; step <= horizon; step++) {
      sum += ofStep.applyAsDouble(step);
    }
    return sum / (variable.isLevel() ? 1 : horizon);
  }

  /** Some values of the variables, in the order of the panel's places. */
  private double[] byPlace(int count, IntToDoubleFunction ofVariable) {
    return Dense.vector(count, place -> ofVariable.applyAsDouble(variable(place)));
  }

  private int variable(int place) {
    return data.place(panel.modelled.get(place).series());
  }

  @Override
  public double[] forecast(int horizon) {
    return byPlace(
        data.width(),
        i ->
            data.means[i][data.rows - 1]
                + atHorizon(
                    data.variables.get(i), horizon, step -> state(step)[i * posterior.lags]));
  }

  /** By place, what the moves that the last row's spells hide would add to the next period. */
  public double[] following() {
    double[] excess = new double[data.width()];
    for (int i = 0; i < excess.length; i++) {
      Variable variable = data.variables.get(i);
      excess[i] = panel.modelled.get(variable.place()).excess(data.rows - 1) / variable.unit();
    }
    Dynamics dynamics = posterior.dynamics;
    int periods = Crises.length(data.year);
    double[][] after =
        dynamics.states(dynamics.advance(new double[state(0).length], excess), periods + 1);
    return byPlace(
        excess.length,
        i -> {
          Variable one = data.variables.get(i);
          return atHorizon(one, periods, step -> after[step][i * posterior.lags])
              * (one.isLevel() ? 1 : periods);
        });
  }

  @Override
  public double[][] drivers(int horizon, int[] places) {
    int[] variables = Arrays.stream(places).map(this::variable).toArray();
    if (contributions.length < horizon || !Arrays.equals(asked, variables)) {
      asked = variables;
      contributions =
          posterior.dynamics.contributions(
              state(0), asked, (horizon + data.year - 1) / data.year * data.year);
    }
    return Dense.rows(
        asked.length,
        a ->
            byPlace(
                panel.sources,
                source ->
                    source == asked[a]
                        ? 0
                        : atHorizon(
                            data.variables.get(asked[a]),
                            horizon,
                            step -> contributions[step - 1][a][source])));
  }

  @Override
  public BvarFit over(PreparedPanel other) {
    return new BvarFit(posterior, other, data.over(other));
  }

  /** The same for a window that holds the panel's first period. */
  public BvarFit over(Window other) {
    return over(panel.over(other));
  }

  /** The λ that it was estimated with. */
  public double tightness() {
    return posterior.tightness;
  }

  /** What an outlook keeps of it, for values that lie up to some periods apart. */
  public FittedVar keep(int periods) {
    return FittedVar.of(posterior, periods);
  }

  /**
   * How far each series' values after one of the panel's rows lie from their forecasts, by step and
   * on its coordinate. Abnormal moves count in full. They are NaN where there is none.
   */
  public Map<Series, double[]> surprisesSince(Period origin) {
    int steps = data.origin.since(origin);
    int row = data.rows - 1 - steps;
    double[][] expected = posterior.dynamics.states(stateAt(row), steps + 1);
    Map<Series, double[]> all = new HashMap<>();
    for (int i = 0; i < data.width(); i++) {
      PreparedSeries series = panel.modelled.get(data.variables.get(i).place());
      double[] surprises = new double[steps];
      for (int step = 1; step <= steps; step++) {
        int entry = i * posterior.lags;
        double z =
            data.means[i][row] + atHorizon(data.variables.get(i), step, s -> expected[s][entry]);
        surprises[step - 1] =
            series.adjusted[row + step]
                - series.adjusted[row]
                - (series.after(row, z, step) - series.x[row]);
      }
      all.put(series.series(), surprises);
    }
    return all;
  }
}
