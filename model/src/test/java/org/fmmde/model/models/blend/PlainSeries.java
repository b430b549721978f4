package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.PreparedSeries;

/** One series as docs/models.md defines it, written for reading and not for speed. */
final class PlainSeries {
  final boolean level;
  final boolean change;
  final boolean logs;
  final boolean seasonal;
  final int year;
  final int count;
  final BitSet abnormal;
  final double[] x;
  final double[] moves;
  final double centre;
  final double scale;

  /** z as it was published, and with the anchor in its gaps. */
  final double[] raw;

  final double[] z;
  final double[] anchor;
  private final double[] gap;

  /** Takes only x and its abnormal rows from the preparation. */
  PlainSeries(PreparedSeries prepared, int year) {
    Tcode tcode = prepared.series().tcode();
    this.year = year;
    x = prepared.x;
    abnormal = prepared.abnormal;
    seasonal = !prepared.profile.seasons().isFlat();
    count = x.length;
    level = tcode.order() == 0;
    change = tcode.code() == 2;
    logs = tcode.code() >= 4;
    moves = each(t -> t == 0 ? Double.NaN : x[t] - x[t - 1]);
    double[] g = level ? x : moves;
    centre = change ? 0 : median(seen(g).toArray());
    double[] sizes =
        seen(g).map(one -> Math.abs(one - centre)).filter(size -> size > 0).sorted().toArray();
    scale = sizes[(sizes.length - 1) * 4 / 5] / 1.28;
    raw = each(t -> clip((g[t] - centre) / scale, level ? Double.MAX_VALUE : 3));
    double[] base =
        level
            ? each(t -> seen(Arrays.copyOf(raw, t + 1)).reduce(Double.NaN, (a, b) -> b))
            : change ? new double[count] : smooth(raw, 3);
    anchor = each(t -> Double.isNaN(base[t]) ? 0 : base[t]);
    z = each(t -> Double.isNaN(raw[t]) ? anchor[t] : raw[t]);
    double[] stock = level ? z : each(t -> seen(each(s -> s <= t ? z[s] - anchor[s] : 0)).sum());
    double[] trend = smooth(stock, 3);
    gap = each(t -> clip((stock[t] - trend[t]) / (level ? 1 : year), 5));
  }

  /** Where a forecast of z from a row puts x. */
  double after(int t, double forecast, int h) {
    return level ? centre + scale * forecast : x[t] + h * (centre + scale * forecast);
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

  /** The lower of two middle values. */
  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[(values.length - 1) / 2];
  }

  double weight(int t, double years) {
    return Math.pow(0.5, (count - 1 - t) / (years * year));
  }

  /** The discounted mean of the values that are there, up to a row. */
  double mean(double[] values, double years, int end) {
    double[] weights = each(t -> t <= end ? Math.pow(0.5, (end - t) / (years * year)) : 0);
    return seen(each(t -> weights[t] * values[t])).sum()
        / seen(each(t -> weights[t] + 0 * values[t])).sum();
  }

  double[] smooth(double[] values, double years) {
    return each(end -> mean(values, years, end));
  }

  private static double[] centred(double[] values) {
    return new Moments(Moments.of(values).mean(), 1).standardise(values);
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
            DoubleStream.of(gap[t], h < year && t >= year ? again : 0))
        .toArray();
  }

  double outcome(int t, int h) {
    return (level ? z[t + h] : trailing(t + h, h)) - anchor[t];
  }

  boolean isValid(int t, int h) {
    return seen(Arrays.copyOf(raw, t + 1)).count() > year && !Double.isNaN(raw[t] + raw[t + h]);
  }

  private double[] news() {
    return each(t -> z[t] - (level ? z[Math.max(0, t - 1)] : anchor[t]));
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
