package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.PreparedPanel;

/** From a prepared panel of ordinary series to their forecasts of x, by docs/models.md. */
final class PlainBlend {
  final List<PlainSeries> all;
  private final int[] knots;

  /** By knot and series. */
  private final double[][] forecasts;

  /** Takes the factor member's forecasts by horizon, which have tests of their own. */
  PlainBlend(PreparedPanel panel, double tightness, IntFunction<double[]> factors) {
    all = panel.modelled.stream().map(one -> new PlainSeries(one, panel.year)).toList();
    knots =
        IntStream.of(1, 2, 3, 6, 12, 24)
            .map(m -> Math.max(1, m * panel.year / 12))
            .distinct()
            .toArray();
    PlainAnalogue analogue = new PlainAnalogue(all, panel.crises::at);
    PlainVar var = new PlainVar(all, panel.crises::at, tightness);
    List<PlainSmoother.Rule> smoothers = all.stream().map(PlainSmoother::of).toList();
    forecasts = new double[knots.length][all.size()];
    for (int k = 0; k < knots.length; k++) {
      int h = knots[k];
      PlainAnalogue.Fitted fit = analogue.fit(h);
      double[][] members = {fit.forecasts(), var.forecast(h), factors.apply(h)};
      for (int i = 0; i < all.size(); i++) {
        PlainSeries one = all.get(i);
        int last = one.count - 1;
        double share = share(one, fit.hindcasts()[i], smoothers.get(i), h);
        double x =
            share * one.after(last, mean(one, Dense.transpose(members)[i]), h)
                + (1 - share) * smoothers.get(i).from(last, h);
        forecasts[k][i] =
            one.x[last] + trust(one) * (x - one.x[last]) + (1 - trust(one)) * pace(one) * h;
      }
    }
  }

  private static double mean(PlainSeries one, double[] members) {
    double[] weights = {0.45, 0.4, 0.15};
    double sum = 0;
    double total = 0;
    for (int m = 0; m < 3; m++) {
      if (!Double.isNaN(members[m])) {
        sum += weights[m] * (one.level ? members[m] : PlainSeries.clip(members[m], 3));
        total += weights[m];
      }
    }
    return sum / total;
  }

  private static double share(PlainSeries one, double[] hindcasts, PlainSmoother.Rule own, int h) {
    int[] rows =
        IntStream.range(0, one.count - h)
            .filter(t -> !Double.isNaN(hindcasts[t] + one.x[t + h]))
            .filter(t -> !one.abnormal.get(t) && !one.abnormal.get(t + h))
            .toArray();
    double ofPanel = 0;
    double smoothed = 0;
    for (int t : rows) {
      ofPanel += one.weight(t, 10) * Math.abs(one.x[t + h] - one.after(t, hindcasts[t], h));
      smoothed += one.weight(t, 10) * Math.abs(one.x[t + h] - own.from(t, h));
    }
    double odds =
        Math.pow(smoothed / ofPanel, 20) * rows.length / (10 * one.year) / (one.seasonal ? 3 : 1);
    return odds / (1 + odds);
  }

  private static double[] lastYear(PlainSeries one) {
    return Dense.last(one.moves, one.year);
  }

  static double trust(PlainSeries one) {
    double calm =
        5
            * Arrays.stream(lastYear(one)).map(Math::abs).average().orElseThrow()
            / PlainSeries.seen(one.moves).map(Math::abs).average().orElseThrow();
    double size =
        Arrays.stream(lastYear(one)).map(g -> Math.abs(g - one.centre)).average().orElseThrow();
    double restless = one.logs && !one.level ? 3 * one.scale / size : 1;
    return Math.pow(Math.min(1, calm) * Math.min(1, restless), 2);
  }

  private static double pace(PlainSeries one) {
    double agreement = Arrays.stream(lastYear(one)).map(Math::signum).average().orElseThrow();
    return one.logs && !one.level ? agreement * agreement * PlainSeries.median(lastYear(one)) : 0;
  }

  double forecast(int series, int h) {
    return new SplineInterpolator()
        .interpolate(
            Arrays.stream(knots).asDoubleStream().toArray(), Dense.transpose(forecasts)[series])
        .value(h);
  }
}
