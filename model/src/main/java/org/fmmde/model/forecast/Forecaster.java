package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Factors;

/** Forecasts all of a window's targets, at every horizon, with each set of factors. */
public record Forecaster(List<Integer> horizons, int maxLags, Cleaning cleaning)
    implements Serializable {
  /** The forecasts of each target whose y is complete over the window. */
  public List<CandidateForecasts> forecast(Panel targets, List<Factors> estimates) {
    List<Series> series = new ArrayList<>();
    List<double[]> y = new ArrayList<>();
    for (int column = 0; column < targets.width(); column++) {
      double[] values = targets.y(column);
      if (Arrays.stream(values).allMatch(Double::isFinite)) {
        series.add(targets.series(column));
        y.add(values);
      }
    }
    int[] candidates = estimates.stream().mapToInt(factors -> factors.candidate().code()).toArray();
    int[] counts = estimates.stream().mapToInt(Factors::count).toArray();
    List<CandidateForecasts> all =
        series.stream()
            .map(
                target ->
                    new CandidateForecasts(
                        target.name(),
                        targets.span().last(),
                        candidates,
                        counts,
                        new double[horizons.size()][counts.length],
                        new byte[horizons.size()][counts.length]))
            .toList();
    for (int h = 0; h < horizons.size() && !all.isEmpty(); h++) {
      Function<Factors, DiffusionIndex.Result> regression = regression(y, series, horizons.get(h));
      for (int c = 0; c < counts.length; c++) {
        DiffusionIndex.Result result = regression.apply(estimates.get(c));
        for (int i = 0; i < all.size(); i++) {
          all.get(i).values()[h][c] = result.forecasts()[i];
          all.get(i).lags()[h][c] = (byte) result.lags()[i];
        }
      }
    }
    return all;
  }

  /** The regression that goes with each candidate. The ridge is always fitted without outliers. */
  public Function<Factors, DiffusionIndex.Result> regression(
      List<double[]> y, List<Series> series, int horizon) {
    Map<Cleaning, DiffusionIndex> prepared = new HashMap<>();
    Function<Cleaning, DiffusionIndex> after =
        rule ->
            prepared.computeIfAbsent(
                rule,
                unused ->
                    new DiffusionIndex(
                        y.stream().map(rule::forFitting).toList(),
                        series.stream().map(Series::tcode).toList(),
                        horizon,
                        maxLags));
    return factors ->
        factors.candidate().model().shrinks()
            ? after
                .apply(cleaning.outlierRanges() > 0 ? cleaning : Cleaning.FULL)
                .shrunkForecast(factors.columns())
            : after.apply(cleaning).forecast(factors.columns());
  }
}
