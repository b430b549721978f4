package org.fmmde.model.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.kernel.Dense;

/**
 * What working days, leap years and moving {@link Holidays} add to a series, as far as it shows
 * them. Its changes, less those of a year before, are regressed on the calendar's by least absolute
 * deviations, which an outlier cannot sway. One regressor after another enters, for as long as the
 * best passes a likelihood-ratio test.
 *
 * @param slopes by regressor; empty where the series shows none
 */
record CalendarEffects(double[] slopes) {
  static final CalendarEffects NONE = new CalendarEffects(new double[0]);

  /** It is far above a χ² test's, since the regressors are many and the differences overlap. */
  private static final double LEAST_RATIO = 30;

  /** The rounds of reweighted least squares. */
  private static final int ROUNDS = 8;

  private static final Map<Period, double[]> DIFFERENCED = new ConcurrentHashMap<>();

  /** Those of some values, of which the last is that of a period. */
  static CalendarEffects of(double[] x, Period last) {
    int year = last.frequency().perYear();
    double[] y =
        Dense.vector(
            x.length,
            t -> t <= year ? Double.NaN : x[t] - x[t - 1] - x[t - year] + x[t - year - 1]);
    double[] rest = Cleaning.observed(y);
    if (rest.length < 2 * year) {
      return NONE;
    }
    double[][] regressors =
        Dense.transpose(
            IntStream.range(0, y.length)
                .filter(t -> Double.isFinite(y[t]))
                .mapToObj(
                    t ->
                        DIFFERENCED.computeIfAbsent(
                            last.plus(t + 1 - y.length), CalendarEffects::differenced))
                .toArray(double[][]::new));
    double[] slopes = new double[regressors.length];
    List<Integer> chosen = new ArrayList<>();
    while (rest.length >= (2 + chosen.size()) * year) {
      int best = best(regressors, rest);
      if (best < 0 || chosen.contains(best)) {
        break;
      }
      chosen.add(best);
      for (int round = 0; round < ROUNDS; round++) {
        for (int k : chosen) {
          double slope = slope(regressors[k], rest);
          slopes[k] += slope;
          Dense.addScaled(rest, -slope, regressors[k]);
        }
      }
    }
    return chosen.isEmpty() ? NONE : new CalendarEffects(slopes);
  }

  private static double[] differenced(Period period) {
    int year = period.frequency().perYear();
    return Dense.combine(
        new double[] {1, -1, -1, 1},
        IntStream.of(0, 1, year, year + 1)
            .mapToObj(back -> Holidays.in(period.plus(-back)))
            .toArray(double[][]::new));
  }

  /** The regressor that takes most from some residuals; −1 where none passes the test. */
  private static int best(double[][] regressors, double[] rest) {
    // A Laplace variable's mean size is 0.8 of its scale.
    double most = LEAST_RATIO * 0.8 * Scale.around(0, rest) / 2;
    int best = -1;
    double[] signs = Dense.vector(rest.length, t -> Math.signum(rest[t]));
    for (int k = 0; k < regressors.length; k++) {
      // The score test is far quicker, and rules out nearly all.
      double score = Dense.dot(regressors[k], signs);
      double slope =
          score * score > 4 * Dense.dot(regressors[k], regressors[k])
              ? slope(regressors[k], rest)
              : 0;
      double gain = 0;
      for (int t = 0; slope != 0 && t < rest.length; t++) {
        gain += Math.abs(rest[t]) - Math.abs(rest[t] - slope * regressors[k][t]);
      }
      if (gain > most) {
        most = gain;
        best = k;
      }
    }
    return best;
  }

  private static double slope(double[] x, double[] y) {
    double slope = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double product = 0;
      double square = Double.MIN_NORMAL;
      for (int t = 0; t < y.length; t++) {
        if (x[t] != 0) {
          double weight = round == 0 ? 1 : 1 / (Math.abs(y[t] - slope * x[t]) + 1e-12);
          product += weight * x[t] * y[t];
          square += weight * x[t] * x[t];
        }
      }
      slope = product / square;
    }
    return slope;
  }

  /** The effect in each of some periods, less its mean over them. */
  double[] over(Period first, int count) {
    double[] effects = new double[count];
    if (slopes.length > 0) {
      Arrays.setAll(effects, t -> Dense.dot(slopes, Holidays.in(first.plus(t))));
      Dense.centre(effects);
    }
    return effects;
  }
}
