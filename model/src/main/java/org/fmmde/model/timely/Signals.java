package org.fmmde.model.timely;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * What some dated series have shown since a period, as regressors: now, and at the same point after
 * each earlier period.
 *
 * <p>A series gives the change of its mean in each later period, and the step from the last of
 * those means to its latest value. Each is taken less its season, and less what the series' change
 * in the period itself foretold, since the panel's models know that much.
 */
public final class Signals {
  /** The periods after the base that are read. */
  public static final int MOST_PERIODS = 3;

  /** The years of the past that are regressed on. */
  public static final int YEARS = 30;

  private static final int FEWEST_YEARS = 4;

  private final Period base;
  private final int rows;
  private final List<Signal> all = new ArrayList<>();

  /**
   * One regressor.
   *
   * @param source its series' place among those that were given
   * @param step the period that it is about, counted from 0 for the one after the base
   * @param values standardised, by row; the last is now, and one that is not known is 0
   */
  record Signal(int source, int step, double[] values) {}

  public Signals(List<DatedSeries> sources, Period base) {
    this.base = base;
    rows = YEARS * base.frequency().perYear();
    for (int source = 0; source < sources.size(); source++) {
      DatedSeries series = sources.get(source);
      LocalDate cut = Collections.min(List.of(series.last(), base.plus(MOST_PERIODS).lastDay()));
      int periods = Period.holding(cut, base.frequency()).since(base);
      if (periods > 0) {
        add(source, changes(series, cut, periods));
      }
    }
  }

  Period base() {
    return base;
  }

  int rows() {
    return rows;
  }

  List<Signal> all() {
    return all;
  }

  /** The same day of the month, some periods earlier. A month's last day stays its last. */
  static LocalDate earlier(LocalDate day, int periods, Frequency frequency) {
    LocalDate then = day.minusMonths(periods * 12L / frequency.perYear());
    return day.getDayOfMonth() == day.lengthOfMonth()
        ? then.withDayOfMonth(then.lengthOfMonth())
        : then;
  }

  /** By period from the base's own on, and by row. In logs, where that makes them more even. */
  private double[][] changes(DatedSeries series, LocalDate cut, int periods) {
    double[][] means = new double[periods + 3][rows];
    for (int row = 0; row < rows; row++) {
      int back = rows - 1 - row;
      LocalDate day = earlier(cut, back, base.frequency());
      for (int p = 0; p < means.length; p++) {
        means[p][row] = series.meanSeenOn(day, base.plus(p - 1 - back));
      }
    }
    double[][] plain = differences(means);
    double[][] logs =
        differences(Arrays.stream(means).map(Tcode.LOG::apply).toArray(double[][]::new));
    boolean positive = Arrays.stream(means[1]).noneMatch(mean -> mean <= 0);
    return positive && unevenness(logs[0]) < unevenness(plain[0]) ? logs : plain;
  }

  private static double[][] differences(double[][] means) {
    return Dense.rows(means.length - 1, p -> Dense.plus(means[p + 1], -1, means[p]));
  }

  /** The root mean square of some changes over their mean size. */
  private static double unevenness(double[] changes) {
    double[] seen = Cleaning.observed(changes);
    return Math.sqrt(Dense.dot(seen, seen) * seen.length)
        / Arrays.stream(seen).map(Math::abs).sum();
  }

  private void add(int source, double[][] changes) {
    int year = base.frequency().perYear();
    double[] before = withoutSeason(changes[0], year);
    for (int p = 1; p < changes.length; p++) {
      double[] values = withoutSeason(changes[p], year);
      double scale = scale(values);
      if (Cleaning.observed(values).length < FEWEST_YEARS * year
          || !(scale > 0)
          || Double.isNaN(values[rows - 1])) {
        continue;
      }
      double[] x = tamed(before, scale(before));
      double slope = Dense.dot(x, tamed(values, scale)) / (Dense.dot(x, x) + 1e-300);
      Arrays.setAll(values, t -> Double.isNaN(values[t]) ? 0 : (values[t] - slope * x[t]) / scale);
      all.add(new Signal(source, p - 1, values));
    }
  }

  /** A deviation that a few vast values hardly inflate. */
  static double scale(double[] values) {
    double[] sizes = Cleaning.observed(values);
    Arrays.setAll(sizes, t -> Math.abs(sizes[t]));
    return sizes.length == 0 ? 0 : new OrderStatistics(sizes).at(sizes.length * 9 / 10) / 1.645;
  }

  private static double[] tamed(double[] values, double scale) {
    return Arrays.stream(values)
        .map(v -> Double.isNaN(v) ? 0 : Math.max(-3 * scale, Math.min(3 * scale, v)))
        .toArray();
  }

  /**
   * Less their mean, and less each place's in the year as far as those differ by more than chance.
   */
  private static double[] withoutSeason(double[] values, int year) {
    double[] tame = tamed(values, scale(values));
    double[] sums = new double[year];
    double[] counts = new double[year];
    for (int t = 0; t < values.length - 1; t++) {
      sums[t % year] += tame[t];
      counts[t % year] += Double.isNaN(values[t]) ? 0 : 1;
    }
    double count = Math.max(1, Arrays.stream(counts).sum());
    double mean = Arrays.stream(sums).sum() / count;
    double[] effects = Dense.vector(year, p -> counts[p] > 0 ? sums[p] / counts[p] - mean : 0);
    double signal = Dense.dot(effects, effects) / (year - 1);
    double noise = Dense.dot(tame, tame) / count / (count / year);
    double kept = signal > 2 * noise ? 1 - noise / signal : 0;
    return Dense.vector(values.length, t -> values[t] - mean - kept * effects[t % year]);
  }
}
