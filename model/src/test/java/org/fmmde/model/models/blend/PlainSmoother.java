package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A series' own smoothing, as docs/models.md defines it. */
final class PlainSmoother {
  /** A forecast of x from a row. */
  interface Rule {
    double from(int row, int h);
  }

  private final PlainSeries one;
  private final double[] x;
  private final double keep;

  private PlainSmoother(PlainSeries one) {
    this.one = one;
    x = one.x;
    keep = Math.pow(0.4, 1.0 / one.year);
  }

  static Rule of(PlainSeries one) {
    return new PlainSmoother(one).mean();
  }

  private Rule mean() {
    double years = Math.min(20, PlainSeries.seen(x).count() / (double) one.year);
    int ahead = (int) Math.max(1, Math.min(one.year, years * one.year / 4));
    double[] none = new double[x.length];
    List<Rule> kinds =
        List.of(
            kind(none, 0, years),
            kind(one.each(this::drift), 0, years),
            kind(none, 0.08 * 12 / one.year, years));
    double[] priors = one.logs ? new double[] {0.35, 0.4, 0.25} : new double[] {0.5, 0.25, 0.25};
    return mix(kinds, rule -> priors[kinds.indexOf(rule)] * Math.pow(loss(rule, ahead), -4));
  }

  private Rule kind(double[] drift, double trendGain, double years) {
    List<Rule> filters =
        DoubleStream.of(0.04, 0.1, 0.2, 0.35, 0.55, 0.8, 1)
            .mapToObj(gain -> filter(gain, drift, trendGain))
            .toList();
    ToDoubleFunction<Rule> loss = rule -> loss(rule, 1) + 2 * loss(rule, Math.max(2, one.year / 4));
    double unit = loss.applyAsDouble(filters.get(6));
    return mix(filters, rule -> Math.pow(loss.applyAsDouble(rule) / unit, -4 * (1 + years)));
  }

  private static Rule mix(List<Rule> rules, ToDoubleFunction<Rule> weight) {
    double[] w = rules.stream().mapToDouble(weight).toArray();
    return (t, h) ->
        IntStream.range(0, w.length).mapToDouble(k -> w[k] * rules.get(k).from(t, h)).sum()
            / Arrays.stream(w).sum();
  }

  private double drift(int end) {
    double[] y = one.each(t -> t > end || one.abnormal.get(t) ? Double.NaN : x[t]);
    double time = one.mean(one.each(t -> t + 0 * y[t]), 10, end);
    long n = PlainSeries.seen(y).count();
    double slope =
        one.mean(one.each(t -> (t - time) * y[t]), 10, end)
            / one.mean(one.each(t -> (t - time) * (t - time) + 0 * y[t]), 10, end);
    return n < 2 ? 0 : slope * n / (n + one.year / 2.0);
  }

  private Rule filter(double gain, double[] drift, double trendGain) {
    double[] level = new double[x.length];
    double[] trend = new double[x.length];
    for (int t = 0, n = 0; t < x.length; t++) {
      n += Double.isNaN(x[t]) ? 0 : 1;
      double expected = t == 0 ? Double.NaN : level[t - 1] + keep * trend[t - 1] + drift[t - 1];
      double error = Double.isNaN(x[t] - expected) ? 0 : x[t] - expected;
      level[t] = Double.isNaN(expected) ? x[t] : expected + Math.max(gain, 1.0 / n) * error;
      trend[t] = (t == 0 ? 0 : keep * trend[t - 1]) + gain * trendGain * error;
    }
    return (t, h) ->
        level[t] + h * drift[t] + trend[t] * keep * (1 - Math.pow(keep, h)) / (1 - keep);
  }

  private double loss(Rule rule, int h) {
    double[] errors =
        one.each(t -> t < h || one.abnormal.get(t) ? Double.NaN : x[t] - rule.from(t - h, h));
    return one.mean(Arrays.stream(errors).map(Math::abs).toArray(), 10, x.length - 1);
  }
}
