package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;

/**
 * One series around its anchor, in units of its scale, with shocks and gaps filled by the anchor.
 */
final class Track {
  private static final int[] SPANS = {1, 2, 3, 6, 12, 24};

  final Scaled scaled;
  final double[] anchor;
  final double[] z;
  final double[] sums;
  final double[] gap;
  final double[][] means = new double[SPANS.length][];
  final boolean[] usable;
  final int kind;

  Track(Scaled scaled, boolean[] shock) {
    this.scaled = scaled;
    double[] raw = scaled.values();
    int rows = raw.length;
    boolean level = scaled.isLevel();
    boolean change = scaled.tcode() == Tcode.DIFFERENCE;
    kind = level ? 0 : change ? 1 : scaled.tcode().code() == 5 ? 2 : 3;
    z = raw.clone();
    for (int t = 0; t < rows && !level; t++) {
      z[t] = shock[t] ? Double.NaN : Scaled.clip(raw[t]);
    }
    anchor =
        level
            ? Smoothing.last(z)
            : change ? new double[rows] : Smoothing.exponential(z, kind == 2 ? 120 : 36);
    double[] stock = new double[rows];
    usable = new boolean[rows];
    double sum = 0;
    int seen = 0;
    for (int t = 0; t < rows; t++) {
      anchor[t] = Double.isNaN(anchor[t]) ? 0 : anchor[t];
      z[t] = Double.isNaN(z[t]) ? anchor[t] : z[t];
      sum += change ? (Double.isNaN(raw[t]) ? 0 : raw[t]) : z[t] - anchor[t];
      stock[t] = level ? z[t] : sum;
      usable[t] = !Double.isNaN(raw[t]) && ++seen > 12;
    }
    double[] trend = Smoothing.exponential(stock, 60);
    gap = new double[rows];
    Arrays.setAll(gap, t -> Scaled.clip((stock[t] - trend[t]) / (level ? 1 : 12)));
    sums = Smoothing.sums(z);
    for (int k = 0; k < SPANS.length; k++) {
      int span = SPANS[k];
      means[k] = new double[rows];
      Arrays.setAll(means[k], t -> Smoothing.trailing(sums, t, span) - anchor[t]);
    }
  }

  List<double[]> features() {
    double[] step = new double[z.length];
    Arrays.setAll(step, t -> z[t] - z[Math.max(0, t - 1)]);
    return Stream.of(scaled.isLevel() ? step : means[0], means[2], means[4], gap)
        .map(
            f -> {
              Moments moments = Moments.of(f);
              double deviation =
                  Math.max(1e-9, moments.deviation() * Math.sqrt((f.length - 1.0) / f.length));
              return Arrays.stream(f)
                  .map(value -> Scaled.clip((value - moments.mean()) / deviation))
                  .toArray();
            })
        .toList();
  }
}
