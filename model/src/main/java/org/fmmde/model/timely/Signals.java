package org.fmmde.model.timely;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;
import org.fmmde.model.prepare.PreparedSeries;
import org.fmmde.model.prepare.Scale;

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

  /** The chance that a source which knows nothing is taken to track the panel is under this. */
  private static final double FALSE_TRACK = 0.001;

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

  /**
   * Those of the twins, and of the other sources that track any of a panel's transformed series.
   */
  public Signals(List<DatedSeries> sources, Period base, Panel panel) {
    this.base = base;
    rows = YEARS * base.frequency().perYear();
    List<double[]> outcomes = outcomes(panel);
    for (int source = 0; source < sources.size(); source++) {
      DatedSeries series = sources.get(source);
      LocalDate cut = Collections.min(List.of(series.last(), base.plus(MOST_PERIODS).lastDay()));
      int periods = Period.holding(cut, base.frequency()).since(base);
      List<Signal> own = periods > 0 ? signals(source, changes(series, cut, periods)) : List.of();
      if (!own.isEmpty() && (!series.twin().isEmpty() || tracks(own.get(0), outcomes))) {
        all.addAll(own);
      }
    }
  }

  /** Each series' value in the period after each row, and in the one after that. */
  private List<double[]> outcomes(Panel panel) {
    return IntStream.range(0, 2 * panel.width())
        .mapToObj(
            k ->
                standardised(
                    Dense.vector(
                        rows, row -> panel.value(k / 2, base.plus(row + 2 - rows + k % 2)))))
        .toList();
  }

  /** Centred and tamed, with 0 for a value that is not known. */
  private static double[] standardised(double[] values) {
    double[] centred = values.clone();
    Dense.shift(
        centred, Cleaning.observed(values).length == 0 ? 0 : -new OrderStatistics(values).median());
    return tamed(centred, Scale.around(0, centred));
  }

  /**
   * Whether a signal's correlation with any outcome passes a t test that allows for their number.
   */
  private static boolean tracks(Signal signal, List<double[]> outcomes) {
    double[] x = tamed(signal.values(), 1);

    for (double[] y : outcomes) {
      SimpleRegression line = new SimpleRegression();
      IntStream.range(0, x.length)
          .filter(t -> x[t] != 0 && y[t] != 0)
          .forEach(t -> line.addData(x[t], y[t]));
      if (line.getSignificance() < FALSE_TRACK / outcomes.size()) {
        return true;
      }
    }
    return false;
  }

  /** The common volatility, which rises from 1 once the newest value of any signal is wild. */
  double turmoil() {
    double largest =
        all.stream().mapToDouble(one -> Math.abs(one.values[rows - 1])).max().orElse(0);
    return Math.sqrt(Math.max(1, largest / Scale.WILD));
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

  private List<Signal> signals(int source, double[][] changes) {
    List<Signal> own = new ArrayList<>();
    int year = base.frequency().perYear();
    double[] before = withoutSeason(changes[0], year);
    for (int p = 1; p < changes.length; p++) {
      double[] values = withoutSeason(changes[p], year);
      double scale = Scale.around(0, values);
      if (Cleaning.observed(values).length < Lookback.SHORT * year
          || !Moments.of(Cleaning.observed(values)).varies()
          || Double.isNaN(values[rows - 1])) {
        continue;
      }
      double[] x = tamed(before, Scale.around(0, before));
      double slope = Dense.dot(x, tamed(values, scale)) / (Dense.dot(x, x) + 1e-300);
      Arrays.setAll(values, t -> Double.isNaN(values[t]) ? 0 : (values[t] - slope * x[t]) / scale);
      own.add(new Signal(source, p - 1, values));
    }
    return own;
  }

  private static double[] tamed(double[] values, double scale) {
    double[] tame = Dense.clamped(values, PreparedSeries.LIMIT * scale);
    Arrays.setAll(tame, t -> Double.isNaN(tame[t]) ? 0 : tame[t]);
    return tame;
  }

  /**
   * Less their mean, and less each place's in the year as far as those differ by more than chance.
   */
  private static double[] withoutSeason(double[] values, int year) {
    double[] tame = tamed(values, Scale.around(0, values));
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
