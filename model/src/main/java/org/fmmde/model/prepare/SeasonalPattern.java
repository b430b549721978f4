package org.fmmde.model.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Losses;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/**
 * The pattern that some values add to their trend in each year. It may be sharp, and may drift. A
 * row's effect comes from the same place in other years alone, where there are any, so no value
 * explains itself away.
 */
final class SeasonalPattern {
  /** How much of its weight a year keeps for each that passes. The past decides among these. */
  private static final double[] MEMORIES = {0.45, 0.65, 0.8, 0.93};

  private final double[] x;
  private final BitSet abnormal;
  private final int year;

  /** The median change in a period, from the changes over a year. */
  private final double slope;

  private SeasonalPattern(double[] x, BitSet abnormal, int year) {
    this.x = x;
    this.abnormal = abnormal;
    this.year = year;
    slope = Scale.of(Moves.over(x, year)).mean() / year;
  }

  /** The effect in each row, and in a year after the last; nothing where there is no pattern. */
  static Optional<double[]> of(double[] x, BitSet abnormal, int year) {
    double[] changes = Tcode.DIFFERENCE.apply(x);
    abnormal.stream().forEach(t -> changes[t] = Double.NaN);
    double share = evidence(Dense.last(changes, Lookback.LONG * year), year);
    return share > 0
        ? Optional.of(new SeasonalPattern(x, abnormal, year).estimate(share))
        : Optional.empty();
  }

  /**
   * The share of the pattern in some changes that is more than noise; 0 unless an F test is sure of
   * it. The changes as they are show a sharp peak, and clipped they show a pattern among outliers.
   */
  private static double evidence(double[] changes, int year) {
    int spare = Cleaning.observed(changes).length - year;
    if (spare < year - 1) {
      return 0;
    }
    double[] clipped = Dense.clamped(Scale.of(changes).standardise(changes), PreparedSeries.LIMIT);
    double ratio = Math.max(varianceRatio(changes, year), varianceRatio(clipped, year));
    return ratio > (1 + 3.5 * Math.sqrt(2.0 / (year - 1))) * (1 + 6.0 / spare)
        ? 1 - 0.5 / ratio
        : 0;
  }

  private static double varianceRatio(double[] values, int year) {
    double[] sums = new double[year];
    int[] counts = new int[year];
    double squares = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        sums[t % year] += values[t];
        counts[t % year]++;
        squares += values[t] * values[t];
      }
    }
    int count = Arrays.stream(counts).sum();
    double explained = 0;
    for (int place = 0; place < year; place++) {
      explained += sums[place] * sums[place] / Math.max(1, counts[place]);
    }
    double total = Arrays.stream(sums).sum();
    // The changes of an exact trend differ by rounding alone.
    double within = Math.max(squares - explained, 1e-10 * squares + Double.MIN_NORMAL);
    return (explained - total * total / count) / (year - 1) / (within / (count - year));
  }

  private double[] estimate(double share) {
    double[] gaps = new double[x.length];
    double[] usual = new double[year];
    for (int pass = 0; pass < 2; pass++) {
      double[] adjusted = Dense.vector(x.length, t -> x[t] - usual[t % year]);
      Arrays.setAll(gaps, t -> x[t] - trend(adjusted, t));
      Arrays.setAll(usual, place -> medianAt(gaps, place));
    }
    double[] weights = Dense.vector(x.length, t -> gaps[t] - usual[t % year]);
    double limit = Scale.WILD * Scale.around(0, weights);
    for (int t = 0; t < x.length; t++) {
      double square = weights[t] / limit * (weights[t] / limit);
      weights[t] = Double.isNaN(square) ? 0 : 1 / (1 + Math.min(1e6, square * square));
    }
    double[][] candidates =
        Dense.rows(MEMORIES.length, c -> otherYears(gaps, weights, MEMORIES[c]));
    Arrays.stream(candidates).forEach(one -> Dense.scale(one, share));
    double[] losses = Arrays.stream(candidates).mapToDouble(this::loss).toArray();
    return Dense.combine(Losses.shares(losses, 20), candidates);
  }

  /** It is taken without the trend, which would be most of every candidate's loss. */
  private double loss(double[] pattern) {
    return new Seasons(false, year, pattern, new double[0])
        .loss(Dense.vector(x.length, t -> x[t] - slope * t), abnormal);
  }

  private double medianAt(double[] values, int place) {
    double[] own =
        Cleaning.observed(
            IntStream.iterate(place, t -> t < values.length, t -> t + year)
                .mapToDouble(t -> values[t])
                .toArray());
    return own.length == 0 ? 0 : Cleaning.percentile(own, 50);
  }

  /**
   * The mean over a year around a row, as far as the nearest abnormal rows. Where that cuts it
   * short, the usual slope makes up for it.
   */
  private double trend(double[] z, int row) {
    int next = abnormal.nextSetBit(row);
    int from = Math.max(abnormal.previousSetBit(row) + 1, row - year / 2);
    int to = Math.min((next < 0 ? z.length : next) - 1, row + year / 2);
    double sum = 0;
    double total = 0;
    for (int s = from; s <= to; s++) {
      double weight = Double.isNaN(z[s]) ? 0 : Math.abs(s - row) == year / 2 ? 0.5 : 1;
      sum += weight == 0 ? 0 : weight * (z[s] - slope * (s - row));
      total += weight;
    }
    return sum / total;
  }

  /** Each row's mean of the earlier years. With few of those, the later ones count too. */
  private double[] otherYears(double[] gaps, double[] weights, double memory) {
    int rows = gaps.length + year;
    double[] sums = new double[rows];
    double[] totals = new double[rows];
    int[] years = new int[rows];
    for (int t = year; t < rows; t++) {
      int s = t - year;
      sums[t] = memory * sums[s] + (weights[s] > 0 ? weights[s] * gaps[s] : 0);
      totals[t] = memory * totals[s] + weights[s];
      years[t] = years[s] + (weights[s] > 0 ? 1 : 0);
    }
    for (int t = 0; t < rows; t++) {
      double discount = 1;
      for (int s = t + year; years[t] < Lookback.SHORT && s < gaps.length; s += year) {
        sums[t] += weights[s] > 0 ? discount * weights[s] * gaps[s] : 0;
        totals[t] += discount * weights[s];
        discount *= memory;
      }
      sums[t] =
          totals[t] > 0 ? sums[t] / totals[t] : t < gaps.length && weights[t] > 0 ? gaps[t] : 0;
    }
    return sums;
  }
}
