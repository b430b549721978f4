package org.fmmde.model.models.analogue;

import java.util.Arrays;
import org.fmmde.model.data.Crises;
import org.fmmde.model.kernel.Dense;

/**
 * A series' seasonal pattern: the effect on g of each place in the year. It is 0 unless it stands
 * out from the noise, so adjusted series are left as they are.
 *
 * @param effects place 0 is that of the last row
 */
record Season(double[] effects) {
  /** The pattern's mean square must be this many times what noise alone would give. */
  private static final double THRESHOLD = 2;

  /**
   * Estimates the pattern by discounted means of g, or of its changes where it is a level.
   *
   * @param discounts each row's weight
   */
  static Season of(double[] g, double median, Kind kind, int year, double[] discounts) {
    double[] d = new double[g.length];
    double[] w = new double[g.length];
    double size = 0;
    int seen = 0;
    for (int t = 0; t < g.length; t++) {
      double value = g[t] - (kind != Kind.LEVEL ? median : t > 0 ? g[t - 1] : Double.NaN);
      if (!Double.isNaN(value)) {
        d[t] = value;
        w[t] = discounts[t];
        size += Math.abs(value);
        seen++;
      }
    }
    double limit = Crises.WILD * size / Math.max(1, seen);
    for (int t = 0; t < g.length; t++) {
      d[t] = Scaled.clip(d[t], limit);
    }
    double[] effects = shrunkMeans(d, w, year);
    if (kind == Kind.LEVEL) {
      for (int place = 1; place < year; place++) {
        effects[place] += effects[place - 1];
      }
      Dense.centre(effects);
    }
    return new Season(effects);
  }

  private static double[] shrunkMeans(double[] d, double[] w, int year) {
    double[] effects = new double[year];
    double total = 1e-12;
    double within = 0;
    for (int place = 0; place < year; place++) {
      int last = d.length - 1 - (year - place) % year;
      double weight = 0;
      double sum = 0;
      for (int t = last; t >= 0; t -= year) {
        weight += w[t];
        sum += w[t] * d[t];
      }
      effects[place] = weight > 0 ? sum / weight : Double.NaN;
      for (int t = last; t >= 0 && weight > 0; t -= year) {
        within += w[t] * (d[t] - effects[place]) * (d[t] - effects[place]);
      }
      total += weight;
    }
    double mean = Dense.dot(w, d) / total;
    Arrays.setAll(effects, place -> Double.isNaN(effects[place]) ? 0 : effects[place] - mean);
    Dense.centre(effects);
    double years = total * total / (Dense.dot(w, w) + 1e-12) / year;
    double noise = THRESHOLD * within / total / Math.max(years - 1, 1e-9);
    double signal = Dense.dot(effects, effects) / year;
    Dense.scale(effects, signal > noise && years > 2 ? 1 - (noise / signal) * (noise / signal) : 0);
    return effects;
  }

  /** The same pattern, where the last row lies some periods later. */
  Season after(int periods) {
    return new Season(Dense.vector(effects.length, place -> at(place + periods)));
  }

  boolean isFlat() {
    return Dense.dot(effects, effects) == 0;
  }

  /** The effect some periods after the last row, or before it. */
  double at(int periods) {
    return effects[Math.floorMod(periods, effects.length)];
  }

  /**
   * The effect on what is forecast from some periods after the last row: a level at the horizon, or
   * else the mean of g up to it.
   */
  double ahead(Kind kind, int from, int horizon) {
    if (kind == Kind.LEVEL) {
      return at(from + horizon);
    }
    double sum = 0;
    for (int step = 1; step <= horizon; step++) {
      sum += at(from + step);
    }
    return sum / horizon;
  }
}
