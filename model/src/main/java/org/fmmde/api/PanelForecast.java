package org.fmmde.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.outlook.FittedOutlook;
import org.fmmde.model.outlook.HorizonView;
import org.fmmde.model.outlook.Members;
import org.fmmde.model.question.Names;
import org.fmmde.model.question.Resolver;
import org.fmmde.model.question.ShockDefinition;

/**
 * A model as fitted to a panel. Every array that it gives is a copy. Safe to share between threads.
 */
public final class PanelForecast {
  private static final int LONGEST_HORIZON = 120;

  private final FitInputs inputs;
  private final Names names;
  private final Map<String, ShockDefinition> shocks;
  private final Members members;
  private final List<Series> columns;

  private final Map<Period, PanelPaths> paths = new HashMap<>();

  PanelForecast(FitInputs inputs, Names names, Map<String, ShockDefinition> shocks) {
    this.names = names;
    this.shocks = shocks;
    this.inputs = inputs;
    members = new Members(inputs, window -> Memory.NONE);
    columns = inputs.known().levels().series();
  }

  /**
   * Every series' path for two years after the last row, with its distribution. A series that ends
   * sooner is first brought up to date with the others.
   */
  public PanelPaths paths() {
    return paths(1);
  }

  /** The same for at least some number of periods, which may be up to five years. */
  public synchronized PanelPaths paths(int periods) {
    check(periods, JointForecast.furthestEnd(inputs.origin()).since(inputs.origin()));
    return reaching(periods);
  }

  private PanelPaths reaching(int periods) {
    return paths.computeIfAbsent(
        Period.later(JointForecast.usualEnd(inputs.origin()), inputs.origin().plus(periods)),
        end ->
            new PanelPaths(
                FittedOutlook.of(
                        members, FittedOutlook.Request.ofPaths(inputs, columns, end), List.of())
                    .baseline(),
                new Resolver(names, end),
                shocks));
  }

  /**
   * Each series' forecast of the h-step target of its code, as {@link FactorFit#forecast(double[],
   * int, int)} defines it, with growth in percent a year. It is NaN for a series that is missing in
   * the last row.
   */
  public synchronized double[] forecasts(int horizon) {
    check(horizon, LONGEST_HORIZON);
    JointForecast joint = reaching(horizon).joint();
    return columns.stream().mapToDouble(series -> forecast(joint, series, horizon)).toArray();
  }

  /** It is read off the series' path, whose floors may have moved it. */
  private double forecast(JointForecast joint, Series series, int horizon) {
    if (!inputs.last(series).equals(Optional.of(inputs.origin()))) {
      return Double.NaN;
    }
    double fitted = members.forecast(inputs.lineup().leader(), series, horizon);
    return joint
        .of(series)
        .map(draws -> new HorizonView(draws, horizon, fitted).target())
        .orElse(fitted);
  }

  /**
   * What each series of the panel adds to one series' forecast. The rest of the forecast comes from
   * that series' own past.
   *
   * @param series a column, counted from 0
   */
  public synchronized double[] drivers(int series, int horizon) {
    check(horizon, LONGEST_HORIZON);
    if (series < 0 || series >= columns.size()) {
      throw new InputException("series " + series + " is not in 0.." + (columns.size() - 1));
    }
    Series target = columns.get(series);
    return inputs.last(target).isEmpty()
        ? new double[columns.size()]
        : members.drivers(inputs.lineup().leader(), target, horizon);
  }

  /** The rows, counted from 0, that the last row most resembles, starting with the heaviest. */
  public synchronized int[] similarRows(int horizon) {
    check(horizon, LONGEST_HORIZON);
    Period first = inputs.known().levels().span().first();
    return members.analogies(horizon).stream()
        .mapToInt(analogy -> analogy.period().since(first))
        .toArray();
  }

  private static void check(int horizon, int longest) {
    if (horizon < 1 || horizon > longest) {
      throw new InputException("horizon " + horizon + " is not in 1.." + longest);
    }
  }
}
