package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/** One series as docs/models.md defines it, written for reading and not for speed. */
final class PlainSeries {
  final boolean level;
  final boolean change;
  final int year;
  final int count;
  final double[] season;
  final double centre;
  final double scale;
  final double[] raw;
  double[] z;
  double[] anchor;
  double[] gap;
  double[] slow;

  PlainSeries(double[] g, Tcode tcode, int year) {
    this.year = year;
    count = g.length;
    level = tcode.order() == 0;
    change = tcode.code() == 2;
    season = season(g);
    double[] adjusted = each(t -> g[t] - season[place(t)]);
    double median = quantile(adjusted, 0.5);
    centre = change ? 0 : median;
    scale =
        Math.max(
            (quantile(adjusted, 0.75) - quantile(adjusted, 0.25)) / 1.349,
            0.5 * 1.2533 * seen(each(t -> Math.abs(adjusted[t] - median))).average().orElseThrow());
    raw = each(t -> (adjusted[t] - centre) / scale);
  }

  double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  static DoubleStream seen(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  static double clip(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = seen(values).sorted().toArray();
    return sorted[(int) (share * (sorted.length - 1))];
  }

  /** A row's place in the year, where the last row's is 0. */
  int place(int t) {
    return Math.floorMod(t - (count - 1), year);
  }

  double weight(int t, double years) {
    return Math.pow(0.5, (count - 1 - t) / (years * year));
  }

  /** The discounted mean of the values that are there, among some rows. */
  private double mean(double[] values, double years, IntPredicate rows) {
    return seen(each(t -> rows.test(t) ? weight(t, years) * values[t] : 0)).sum()
        / seen(each(t -> rows.test(t) ? weight(t, years) + 0 * values[t] : 0)).sum();
  }

  private double[] smooth(double[] values, double years) {
    return each(end -> mean(values, years, t -> t <= end));
  }

  private double[] season(double[] g) {
    double median = quantile(g, 0.5);
    double[] moves = each(t -> !level ? g[t] - median : t == 0 ? Double.NaN : g[t] - g[t - 1]);
    double limit = 5 * seen(moves).map(Math::abs).average().orElseThrow();
    double[] d = each(t -> clip(moves[t], limit));
    double[] means =
        IntStream.range(0, year).mapToDouble(p -> mean(d, 10, t -> place(t) == p)).toArray();
    double[] w = each(t -> weight(t, 10) + 0 * d[t]);
    double years = Math.pow(seen(w).sum(), 2) / seen(w).map(one -> one * one).sum() / year;
    double noise =
        mean(each(t -> Math.pow(d[t] - means[place(t)], 2)), 10, t -> true) / (years - 1);
    double[] effects = centred(means);
    double signal = Dense.dot(effects, effects) / year;
    Dense.scale(effects, signal > 2 * noise && years > 2 ? 1 - Math.pow(2 * noise / signal, 2) : 0);
    return level
        ? centred(
            IntStream.rangeClosed(1, year)
                .mapToDouble(p -> Arrays.stream(effects, 0, p).sum())
                .toArray())
        : effects;
  }

  private static double[] centred(double[] values) {
    return new Moments(Moments.of(values).mean(), 1).standardise(values);
  }

  /** Completes the series, once the panel's shocks are known. */
  void track(boolean[] shock) {
    IntPredicate hit =
        t ->
            shock[t]
                && IntStream.rangeClosed(Math.max(0, t - year / 3), t)
                    .anyMatch(s -> shock[s] && Math.abs(raw[s]) > 5);
    double[] read = each(t -> level ? raw[t] : hit.test(t) ? Double.NaN : clip(raw[t], 5));
    double[] base = level ? levelAnchor(shock) : change ? new double[count] : smooth(read, 3);
    anchor = each(t -> Double.isNaN(base[t]) ? 0 : base[t]);
    z = each(t -> Double.isNaN(read[t]) ? anchor[t] : read[t]);
    double[] steps = each(t -> change ? raw[t] : z[t] - anchor[t]);
    double[] stock = level ? z : each(t -> seen(Arrays.copyOf(steps, t + 1)).sum());
    double[] trend = smooth(stock, 3);
    gap = each(t -> clip((stock[t] - trend[t]) / (level ? 1 : year), 5));
    slow = smooth(z, 10);
  }

  private double[] levelAnchor(boolean[] shock) {
    double[][] candidates = {
      each(t -> seen(Arrays.copyOf(raw, t + 1)).reduce(Double.NaN, (a, b) -> b)),
      smooth(raw, 1 / 6.0),
      smooth(raw, 1),
      smooth(raw, 5)
    };
    double[] shares =
        Arrays.stream(candidates)
            .mapToDouble(
                c ->
                    seen(each(
                            t ->
                                t == 0 || shock[t]
                                    ? 0
                                    : weight(t, 10) * Math.pow(raw[t] - c[t - 1], 2)))
                        .sum())
            .map(loss -> Math.pow(loss, -10))
            .toArray();
    Dense.scale(shares, 1 / Arrays.stream(shares).sum());
    return Dense.combine(shares, candidates);
  }

  double trailing(int t, int span) {
    return Arrays.stream(z, Math.max(0, t + 1 - span), t + 1).average().orElseThrow();
  }

  double[] regressors(int t, int h) {
    int then = Math.max(0, t - year + Math.min(h, year));
    double again = level ? z[then] - z[Math.max(0, t - year)] : trailing(then, h) - anchor[t];
    return DoubleStream.concat(
            IntStream.of(1, 2, 3, 6, 12)
                .map(months -> Math.max(1, months * year / 12))
                .distinct()
                .mapToDouble(span -> trailing(t, span) - anchor[t]),
            DoubleStream.of(gap[t], slow[t] - anchor[t], h < year ? again : 0))
        .toArray();
  }

  double outcome(int t, int h) {
    return (level ? z[t + h] : trailing(t + h, h)) - anchor[t];
  }

  boolean isValid(int t, int h) {
    return seen(Arrays.copyOf(raw, t + 1)).count() > year && !Double.isNaN(raw[t] + raw[t + h]);
  }

  /** The share of a growth rate that counts. */
  double damping(boolean[] shock) {
    double[] g = each(t -> raw[t] * scale + centre + season[place(t)]);
    double[] trend = smooth(g, 3);
    double[] surprises = each(t -> t == 0 || shock[t] ? Double.NaN : Math.abs(g[t] - trend[t - 1]));
    return Math.pow(
        Math.min(
            1,
            Math.max(1.5 * quantile(surprises, 0.5), Math.abs(trend[count - 1]))
                / smooth(surprises, 3)[count - 1]),
        2);
  }

  private double[] news() {
    return each(t -> z[t] - (level ? z[Math.max(0, t - 1)] : anchor[t]));
  }

  /** Its membership of the noisy pool of its kind, or of the smooth one. */
  double membership(boolean noisy) {
    double[] news = news();
    double rho = seen(each(t -> t == 0 ? 0 : news[t] * news[t - 1])).sum() / Dense.dot(news, news);
    double noisiness = Math.max(0, Math.min(1, -rho / 0.4));
    return noisy ? noisiness : 1 - noisiness;
  }

  /** The four features; the third is the yearly mean. */
  List<double[]> features() {
    return Stream.of(
            news(),
            each(t -> trailing(t, Math.max(2, year / 4)) - anchor[t]),
            each(t -> trailing(t, year) - anchor[t]),
            gap)
        .map(PlainSeries::centred)
        .map(f -> each(t -> clip(f[t] / Math.max(1e-9, Math.sqrt(Dense.dot(f, f) / count)), 5)))
        .toList();
  }
}
