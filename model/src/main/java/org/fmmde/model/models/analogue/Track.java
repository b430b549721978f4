package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.data.Crises;
import org.fmmde.model.data.Losses;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Single;
import org.fmmde.model.kernel.WeightedProducts;
import org.jspecify.annotations.Nullable;

/**
 * One series around its anchor, which is where it would go with no news. All is in units of its
 * scale. The anchor stands in for a missing value, and for one that a shock made wild.
 */
final class Track {
  /** The half-life of the mean that anchors a growth rate, in years. */
  static final double ANCHOR_YEARS = 3;

  /** The half-life of the slow mean, and of the evidence on the season and on a level's anchor. */
  static final double SLOW_YEARS = 10;

  /** The half-life of the trend from which the gap is measured. */
  private static final double TREND_YEARS = 3;

  /** The half-lives of the means that may anchor a level, beside its last value. */
  private static final double[] LEVEL_ANCHOR_YEARS = {1 / 6.0, 1, 5};

  /** A candidate's share in a level's anchor falls with this power of its past squared errors. */
  private static final int SHARPNESS = 10;

  /** The negative autocorrelation at which a series counts as wholly noisy. */
  private static final double REVERSAL = 0.4;

  private static final int[] SPAN_MONTHS = {1, 2, 3, 6, 12};

  final Scaled scaled;
  final Features features;

  /** The trailing means, the gap and the slow mean. */
  final List<float[]> regressors = new ArrayList<>();

  /** 1 for a series whose moves are mostly taken back in the next period, and otherwise 0. */
  final double noisiness;

  /** Whether the series has a value in every row. */
  final boolean complete;

  private final boolean level;
  private final int year;
  private final double[] z;
  private final double[] anchor;

  /** Entry t is the sum of the first t values of z. */
  private final double[] sums;

  /** The estimates that a track of other values takes over. */
  private double[] anchorShares = {};

  private final List<Single.Standard> standards = new ArrayList<>();

  /** The first row with a year of values before it. */
  private final int settled;

  /**
   * What a series says about the state of the economy at each row: its latest move, its means over
   * a quarter and a year, and its gap, each standardised.
   */
  record Features(float[] news, float[] quarter, float[] year, float[] gap) {
    static final int COUNT = 4;

    List<float[]> all() {
      return List.of(news, quarter, year, gap);
    }
  }

  /**
   * Follows a series.
   *
   * @param discounts those of {@link #SLOW_YEARS}
   * @param fitted the track whose estimates are kept; null to estimate them from these values
   */
  Track(Scaled scaled, Crises crises, int year, double[] discounts, @Nullable Track fitted) {
    this.scaled = scaled;
    this.year = year;
    level = scaled.kind() == Kind.LEVEL;
    double[] raw = scaled.values();
    z = raw.clone();
    for (int t = level ? z.length : 0; t < z.length; t++) {
      z[t] = crises.hits(raw, t) ? Double.NaN : Scaled.clip(raw[t]);
    }
    anchor =
        switch (scaled.kind()) {
          case LEVEL -> levelAnchor(crises, discounts, fitted);
          case CHANGE -> new double[z.length];
          case GROWTH -> Smoothing.exponential(z, ANCHOR_YEARS * year);
        };
    int first = z.length;
    int seen = 0;
    for (int t = 0; t < z.length; t++) {
      if (Double.isNaN(z[t])) {
        anchor[t] = Double.isNaN(anchor[t]) ? 0 : anchor[t];
        z[t] = anchor[t];
      }
      if (!Double.isNaN(raw[t]) && ++seen == year + 1) {
        first = t;
      }
    }
    settled = first;
    complete = seen == z.length;
    sums = Smoothing.sums(z);

    SortedMap<Integer, float[]> means = new TreeMap<>();
    for (int months : SPAN_MONTHS) {
      means.computeIfAbsent(Math.max(1, months * year / 12), this::trailingMean);
    }
    float[] gap = gap();
    regressors.addAll(means.values());
    regressors.add(gap);
    regressors.add(slowMean());
    float[] news = level ? steps() : regressors.get(0);
    noisiness = Math.max(0, Math.min(1, -Single.autocorrelation(news) / REVERSAL));
    features =
        new Features(
            standardised(news, fitted),
            standardised(means.computeIfAbsent(Math.max(2, year / 4), this::trailingMean), fitted),
            standardised(means.computeIfAbsent(year, this::trailingMean), fitted),
            standardised(gap, fitted));
  }

  /**
   * A mix of the last value and some moving means, in which the best one-step forecast prevails.
   */
  private double[] levelAnchor(Crises crises, double[] discounts, @Nullable Track fitted) {
    double[][] candidates = {Smoothing.last(z)};
    for (double life : LEVEL_ANCHOR_YEARS) {
      candidates = ArrayUtils.add(candidates, Smoothing.exponential(z, life * year));
    }
    anchorShares = fitted != null ? fitted.anchorShares : shares(candidates, crises, discounts);
    return Dense.combine(anchorShares, candidates);
  }

  private double[] shares(double[][] candidates, Crises crises, double[] discounts) {
    double[] losses = new double[candidates.length];
    for (int c = 0; c < losses.length; c++) {
      double loss = 1e-12;
      for (int t = 1; t < z.length; t++) {
        double error = z[t] - candidates[c][t - 1];
        loss += crises.at(t) || Double.isNaN(error) ? 0 : discounts[t] * error * error;
      }
      losses[c] = loss;
    }
    return Losses.shares(losses, SHARPNESS);
  }

  /** The mean of the last few values, or of as many as there are, less the anchor. */
  private float[] trailingMean(int span) {
    float[] means = WeightedProducts.column(z.length);
    for (int t = 0; t < span; t++) {
      means[t] = (float) (sums[t + 1] / (t + 1) - anchor[t]);
    }
    double share = 1.0 / span;
    for (int t = span; t < z.length; t++) {
      means[t] = (float) ((sums[t + 1] - sums[t + 1 - span]) * share - anchor[t]);
    }
    return means;
  }

  /** The slow mean less the anchor, by which a series can learn that its anchor is too quick. */
  private float[] slowMean() {
    MovingMean slow = new MovingMean(SLOW_YEARS * year);
    float[] means = WeightedProducts.column(z.length);
    for (int t = 0; t < z.length; t++) {
      means[t] = (float) (slow.add(z[t]) - anchor[t]);
    }
    return means;
  }

  /** How far the series, or its running sum, stands from its own trend. */
  private float[] gap() {
    MovingMean trend = new MovingMean(TREND_YEARS * year);
    float[] gap = WeightedProducts.column(z.length);
    double[] changes = scaled.kind() == Kind.CHANGE ? scaled.values() : z;
    double unit = level ? 1 : 1.0 / year;
    double stock = 0;
    for (int t = 0; t < z.length; t++) {
      stock = level ? z[t] : Double.isNaN(changes[t]) ? stock : stock + (changes[t] - anchor[t]);
      gap[t] = (float) Scaled.clip((stock - trend.add(stock)) * unit);
    }
    return gap;
  }

  private float[] steps() {
    float[] steps = new float[z.length];
    for (int t = 1; t < z.length; t++) {
      steps[t] = (float) (z[t] - z[t - 1]);
    }
    return steps;
  }

  private float[] standardised(float[] values, @Nullable Track fitted) {
    Single.Standard standard =
        fitted != null
            ? fitted.standards.get(standards.size())
            : Single.Standard.of(values, z.length);
    standards.add(standard);
    return standard.apply(values, z.length, (float) Crises.WILD);
  }

  /** The forecast with no news, in the units of g. */
  double anchor(int horizon) {
    return scaled.season().ahead(scaled.kind(), 0, horizon)
        + scaled.centre()
        + scaled.scale() * anchor[anchor.length - 1];
  }

  /**
   * Turns forecasts from each row, as distances from the anchor, into the units of g. A row that is
   * missing, or has under a year of values before it, gets NaN.
   */
  void addAnchors(int horizon, double[] forecasts) {
    for (int place = 0; place < year; place++) {
      double base = scaled.season().ahead(scaled.kind(), -place, horizon) + scaled.centre();
      for (int t = z.length - 1 - place; t >= 0; t -= year) {
        forecasts[t] =
            canPair(t, 0) ? base + scaled.scale() * (anchor[t] + forecasts[t]) : Double.NaN;
      }
    }
  }

  /** Whether a row and the one a horizon later may be fitted. */
  boolean canPair(int row, int horizon) {
    return row >= settled && !Double.isNaN(scaled.values()[row] + scaled.values()[row + horizon]);
  }

  /** Writes for each row what followed over a horizon, less its anchor, as far as that is known. */
  void outcomes(int horizon, float[] y) {
    double share = 1.0 / horizon;
    for (int t = 0; t < z.length - horizon; t++) {
      y[t] =
          (float)
              ((level ? z[t + horizon] : (sums[t + horizon + 1] - sums[t + 1]) * share)
                  - anchor[t]);
    }
  }

  /** Writes for each row what the coming periods did a year ago, for a horizon under a year. */
  void yearAgo(int horizon, float[] x) {
    double share = 1.0 / horizon;
    for (int t = year; t < z.length; t++) {
      int then = t - year;
      x[t] =
          (float)
              (level
                  ? z[then + horizon] - z[then]
                  : (sums[then + horizon + 1] - sums[then + 1]) * share - anchor[t]);
    }
  }
}
