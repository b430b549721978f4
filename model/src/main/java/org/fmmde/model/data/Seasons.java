package org.fmmde.model.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * A series' seasonal pattern, which may be sharp, may multiply its level or add to it, and may
 * drift. A total that restarts each year is a pattern that multiplies. A row's effect comes from
 * the same place in other years alone, where there are any, so no value explains itself away.
 *
 * @param multiplies whether an effect is the log of a factor, and not an amount
 * @param effects for each row, and for a year after the last
 */
public record Seasons(boolean multiplies, int year, double[] effects) {
  /** The years in which a pattern is looked for. */
  private static final int YEARS = 20;

  /** How much of its weight a year keeps for each that passes. The past decides among these. */
  private static final double[] MEMORIES = {0.45, 0.65, 0.8, 0.93};

  /** A year counts for half at this many robust deviations from its place's median. */
  private static final double OUTLYING = 10;

  /** With fewer years before a row than this, the years after it count too. */
  private static final double ENOUGH_YEARS = 3;

  public static final Seasons NONE = new Seasons(false, 1, new double[1]);

  /** Whether some levels have a pattern. */
  public static boolean show(double[] levels, int year) {
    return !of(levels, Tcode.LEVEL, year).isFlat();
  }

  /** The pattern of a series that moves in most periods. Steps and rare events have none. */
  public static Seasons ifOrdinary(double[] levels, Tcode tcode, int year) {
    return Habit.of(levels, year) == Habit.ORDINARY ? of(levels, tcode, year) : NONE;
  }

  /** The pattern of some levels under a code, or {@link #NONE}. */
  public static Seasons of(double[] levels, Tcode tcode, int year) {
    double share = evidence(levels, year);
    boolean positive = Arrays.stream(levels).noneMatch(level -> level <= 0);
    if (share == 0 || (tcode.isProportional() && !tcode.takesLogs() && !positive)) {
      return NONE;
    }
    Seasons added = estimate(levels, false, year, share);
    if (!positive && !tcode.isProportional()) {
      return added;
    }
    Seasons multiplied = estimate(levels, true, year, share);
    // A code that takes logs says that the pattern multiplies, unless the values plainly differ.
    boolean adds =
        added.loss(levels, year)
                < (tcode.isProportional() ? 0.7 : 1) * multiplied.loss(levels, year)
            && Arrays.stream(added.adjust(levels))
                .noneMatch(level -> level <= 0 && tcode.isProportional());
    return adds ? added : multiplied;
  }

  /**
   * The share of the pattern in the changes that is more than noise; 0 unless an F test is sure of
   * it. The changes as they are show a sharp peak, and clipped they show a pattern among outliers.
   */
  private static double evidence(double[] levels, int year) {
    int from = Math.max(0, levels.length - YEARS * year - 1);
    boolean positive = Arrays.stream(levels, from, levels.length).noneMatch(level -> level <= 0);
    double[] changes = new double[Math.max(0, levels.length - from - 1)];
    for (int t = 0; t < changes.length; t++) {
      double now = levels[from + t + 1];
      changes[t] = (now - levels[from + t]) / (positive ? now + levels[from + t] : 1);
    }
    int spare = Cleaning.observed(changes).length - year;
    if (spare < year - 1) {
      return 0;
    }
    double[] quartiles = new OrderStatistics(changes).quartiles();
    double limit = 2 * (quartiles[2] - quartiles[0]);
    double[] clipped =
        Dense.vector(
            changes.length, t -> Math.max(-limit, Math.min(limit, changes[t] - quartiles[1])));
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

  private static Seasons estimate(double[] levels, boolean multiplies, int year, double share) {
    double[] x = multiplies ? Tcode.LOG.apply(levels) : levels;
    double[] z = Moves.without(x, Moves.breaks(x, year));
    double[] gaps = new double[z.length];
    double[] usual = new double[year];
    for (int pass = 0; pass < 2; pass++) {
      double[] adjusted = Dense.vector(z.length, t -> z[t] - usual[t % year]);
      double[] trend = trend(adjusted, year);
      Arrays.setAll(gaps, t -> z[t] - trend[t]);
      Arrays.setAll(usual, place -> medianAt(gaps, place, year));
    }
    double[] weights = Dense.vector(z.length, t -> Math.abs(gaps[t] - usual[t % year]));
    double limit = OUTLYING * 1.48 * new OrderStatistics(weights).median() + Double.MIN_NORMAL;
    for (int t = 0; t < z.length; t++) {
      double square = weights[t] / limit * (weights[t] / limit);
      weights[t] = Double.isNaN(square) ? 0 : 1 / (1 + Math.min(1e6, square * square));
    }
    // A steady trend would be most of every candidate's loss.
    double slope = slope(z, year);
    double[] level = Dense.vector(z.length, t -> z[t] - slope * t);
    double[][] candidates = new double[MEMORIES.length][];
    double[] losses = new double[MEMORIES.length];
    for (int c = 0; c < candidates.length; c++) {
      candidates[c] = otherYears(gaps, weights, year, MEMORIES[c]);
      Dense.scale(candidates[c], share);
      losses[c] = new Seasons(false, year, candidates[c]).loss(level, year);
    }
    // A pattern that chance has put in some years does not help to forecast the others.
    if (!(Arrays.stream(losses).min().orElseThrow() < NONE.loss(level, year))) {
      return NONE;
    }
    return new Seasons(multiplies, year, Dense.combine(Losses.shares(losses, 20), candidates));
  }

  private static double medianAt(double[] values, int place, int year) {
    double[] own =
        Cleaning.observed(
            IntStream.iterate(place, t -> t < values.length, t -> t + year)
                .mapToDouble(t -> values[t])
                .toArray());
    return own.length == 0 ? 0 : Cleaning.percentile(own, 50);
  }

  /** The median change in a period, from the changes over a year. */
  private static double slope(double[] z, int year) {
    double[] yearly = Moves.over(z, year);
    return yearly.length == 0 ? 0 : new OrderStatistics(yearly).median() / year;
  }

  /** The mean over a year around each row. At an end or a gap, the usual slope makes up for it. */
  private static double[] trend(double[] z, int year) {
    double slope = slope(z, year);
    double[] trend = new double[z.length];
    for (int t = 0; t < z.length; t++) {
      double sum = 0;
      double total = 0;
      for (int s = Math.max(0, t - year / 2); s <= Math.min(z.length - 1, t + year / 2); s++) {
        double weight = Double.isNaN(z[s]) ? 0 : Math.abs(s - t) == year / 2 ? 0.5 : 1;
        sum += weight == 0 ? 0 : weight * (z[s] - slope * (s - t));
        total += weight;
      }
      trend[t] = sum / total;
    }
    return trend;
  }

  private static double[] otherYears(double[] gaps, double[] weights, int year, double memory) {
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
      for (int s = t + year; years[t] < ENOUGH_YEARS && s < gaps.length; s += year) {
        sums[t] += weights[s] > 0 ? discount * weights[s] * gaps[s] : 0;
        totals[t] += discount * weights[s];
        discount *= memory;
      }
      sums[t] =
          totals[t] > 0 ? sums[t] / totals[t] : t < gaps.length && weights[t] > 0 ? gaps[t] : 0;
    }
    return sums;
  }

  /**
   * The mean absolute error, in the last ten years or so, of a quick moving mean with this pattern.
   */
  private double loss(double[] levels, int perYear) {
    MovingMean level = new MovingMean(perYear / 4.0);
    MovingMean loss = new MovingMean(5.0 * perYear);
    double[] breaks = Moves.breaks(levels, perYear);
    double expected = Double.NaN;
    double mean = Double.NaN;
    for (int t = 0; t < levels.length; t++) {
      if (breaks[t] == 0) {
        mean = loss.add(Math.abs(levels[t] - restore(expected, t, t)));
      } else {
        level = new MovingMean(perYear / 4.0);
      }
      expected = level.add(remove(levels[t], t));
    }
    return mean;
  }

  public boolean isFlat() {
    return year == 1;
  }

  /** The effect in a row, as it was known in an earlier one. */
  public double effect(int row, int known) {
    int beyond = row - Math.min(known + year, effects.length - 1);
    return effects[beyond <= 0 ? row : row - (beyond + year - 1) / year * year];
  }

  private double remove(double level, int row) {
    return multiplies ? level / StrictMath.exp(effect(row, row)) : level - effect(row, row);
  }

  /** A level with the pattern put back, in a row after the last one that is known. */
  public double restore(double adjusted, int row, int known) {
    return multiplies
        ? adjusted * StrictMath.exp(effect(row, known))
        : adjusted + effect(row, known);
  }

  /** Some levels from the same first row on, without the pattern. */
  public double[] adjust(double[] levels) {
    return isFlat() ? levels : Dense.vector(levels.length, t -> remove(levels[t], t));
  }
}
