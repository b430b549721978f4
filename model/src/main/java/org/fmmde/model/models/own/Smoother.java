package org.fmmde.model.models.own;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Losses;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Exponential smoothing of one adjusted series, as a mean of simple filters that is weighted by
 * their past errors. A filter has no trend, the series' long-run drift, or a damped recent trend.
 */
public final class Smoother {
  /** The shares of an error that a filter's level takes up. */
  private static final double[] GAINS = {0.04, 0.1, 0.2, 0.35, 0.55, 0.8, 1};

  /** The share of the level's correction that a recent trend takes up, in a month. */
  private static final double TREND_GAIN = 0.08;

  /** What is left of a recent trend after a year. */
  private static final double DAMPING = 0.4;

  /** The weights of the three kinds before any error is known, in logs and in levels. */
  private static final double[] IN_LOGS = {0.35, 0.4, 0.25};

  private static final double[] IN_LEVELS = {0.5, 0.25, 0.25};

  private final double[] x;
  private final int year;
  private final double keep;
  private final BitSet abnormal;

  /** Each row's weight in a loss, which is 0 where it is abnormal. */
  private final double[] discounts;

  private final double[] slopes;

  /** By kind and then by gain. */
  private final double[][] weights;

  private final States states;

  /** A filter's or a mean's level, drift and recent trend after each row; NaN before the first. */
  private record States(double[] level, double[] drift, double[] trend) {
    static States mean(double[] weights, List<States> all) {
      Function<Function<States, double[]>, double[]> mean =
          part -> Dense.combine(weights, all.stream().map(part).toArray(double[][]::new));
      return new States(
          mean.apply(States::level), mean.apply(States::drift), mean.apply(States::trend));
    }
  }

  /**
   * Smooths a series.
   *
   * @param abnormal the rows that count in no loss and in no drift
   * @param fitted the one whose weights are kept; null to estimate them
   */
  public Smoother(double[] x, boolean logs, int year, BitSet abnormal, @Nullable Smoother fitted) {
    this.x = x;
    this.year = year;
    this.abnormal = abnormal;
    discounts = MovingMean.discounts(x.length, Lookback.MEDIUM * year);
    abnormal.stream().forEach(t -> discounts[t] = 0);
    keep = StrictMath.pow(DAMPING, 1.0 / year);
    slopes = slopes();
    double years = Math.min(2 * Lookback.MEDIUM, Cleaning.observed(x).length / (double) year);
    weights = fitted != null ? fitted.weights : new double[4][];
    List<States> kinds = new ArrayList<>();
    for (int kind = 0; kind < 3; kind++) {
      List<States> filters = filters(kind);
      if (fitted == null) {
        weights[kind] =
            Losses.shares(
                filters.stream()
                    .mapToDouble(one -> loss(one, 1) + 2 * loss(one, Math.max(2, year / 4)))
                    .toArray(),
                4 * (1 + years));
      }
      kinds.add(States.mean(weights[kind], filters));
    }
    if (fitted == null) {
      int ahead = (int) Math.max(1, Math.min(year, years * year / 4));
      double[] shares =
          Losses.shares(kinds.stream().mapToDouble(one -> loss(one, ahead)).toArray(), 4);
      Arrays.setAll(shares, kind -> shares[kind] * (logs ? IN_LOGS : IN_LEVELS)[kind]);
      Dense.scale(shares, 1 / Arrays.stream(shares).sum());
      weights[3] = shares;
    }
    states = States.mean(weights[3], kinds);
  }

  /** At each row, the slope of a line through the values so far, shrunk while they are few. */
  private double[] slopes() {
    double[] result = new double[x.length];
    MovingMean[] means = new MovingMean[4];
    Arrays.setAll(means, unused -> new MovingMean(Lookback.MEDIUM * year));
    double first = Double.NaN;
    int seen = 0;
    for (int t = 0; t < x.length; t++) {
      first = Double.isNaN(first) ? x[t] : first;
      double value = abnormal.get(t) ? Double.NaN : x[t] - first;
      double time = t + 0 * value;
      seen += Double.isNaN(value) ? 0 : 1;
      double meanTime = means[0].add(time);
      double covariance = means[1].add(time * value) - meanTime * means[2].add(value);
      double variance = means[3].add(time * time) - meanTime * meanTime;
      result[t] = seen < 2 ? 0 : covariance / variance * seen / (seen + year / 2.0);
    }
    return result;
  }

  /** One kind's filters. They run side by side, since each alone would wait on its own last row. */
  private List<States> filters(int kind) {
    double[] none = new double[x.length];
    double[] drift = kind == 1 ? slopes : none;
    States[] all = new States[GAINS.length];
    Arrays.setAll(
        all,
        unused -> new States(new double[x.length], drift, kind == 2 ? new double[x.length] : none));
    double trendShare = kind == 2 ? Math.min(1, TREND_GAIN * 12 / year) : 0;
    int seen = 0;
    for (int t = 0; t < x.length; t++) {
      boolean missing = Double.isNaN(x[t]);
      seen = missing ? seen : seen + 1;
      // The first values are averaged, so that no filter starts from one noisy value.
      double least = 1.0 / seen;
      for (int g = 0; g < GAINS.length; g++) {
        double trend = t == 0 ? 0 : keep * all[g].trend[t - 1];
        double level = t == 0 ? Double.NaN : all[g].level[t - 1] + (trend + drift[t - 1]);
        if (!missing && seen == 1) {
          level = x[t];
        } else if (!missing) {
          trend += GAINS[g] * trendShare * (x[t] - level);
          level += Math.max(GAINS[g], least) * (x[t] - level);
        }
        all[g].level[t] = level;
        all[g].trend[t] = trend;
      }
    }
    return List.of(all);
  }

  private double loss(States filter, int horizon) {
    double reach = reach(horizon);
    double sum = 0;
    double total = 0;
    for (int t = 0; t + horizon < x.length; t++) {
      double error =
          x[t + horizon] - filter.level[t] - horizon * filter.drift[t] - reach * filter.trend[t];
      if (!Double.isNaN(error)) {
        sum += discounts[t + horizon] * Math.abs(error);
        total += discounts[t + horizon];
      }
    }
    return sum / total;
  }

  /** How many periods' worth of a recent trend a horizon adds. */
  private double reach(int horizon) {
    return keep * (1 - StrictMath.pow(keep, horizon)) / (1 - keep);
  }

  /** The forecast from the last row. */
  public double forecast(int horizon) {
    int last = x.length - 1;
    return states.level[last] + horizon * states.drift[last] + reach(horizon) * states.trend[last];
  }

  /** The forecast from each row. */
  public double[] forecasts(int horizon) {
    return Dense.combine(
        new double[] {1, horizon, reach(horizon)},
        new double[][] {states.level, states.drift, states.trend});
  }
}
