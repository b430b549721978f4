package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fmmde.model.data.Period;

/**
 * Every target's forecasts from one origin, for several candidates.
 *
 * @param targets in the order of the forecasts
 * @param failures for each reason that a model gave for an absent forecast, the first target that
 *     it holds for
 */
public record OriginForecasts(
    Period origin, List<String> targets, List<Entry> entries, SortedMap<String, String> failures)
    implements Serializable {

  /**
   * One candidate's part.
   *
   * @param candidate its place in the {@link Lineup}
   * @param factors or {@link CandidateForecasts#NO_REGRESSION}
   */
  public record Entry(int candidate, int factors, List<Forecasts> byHorizon)
      implements Serializable {}

  /** Fits some of a lineup's candidates to one window, and forecasts with each. */
  public static OriginForecasts of(
      FitContext context, Lineup lineup, List<Integer> places, List<Integer> horizons) {
    SortedMap<Integer, Entry> entries = new TreeMap<>();
    List<String> targets = context.data().targets().names();
    SortedMap<String, String> failures = new TreeMap<>();
    // Models share most where k0 rises from fit to fit.
    places.stream()
        .sorted(Comparator.comparingInt(place -> lineup.candidates().get(place).k0()))
        .forEach(
            place -> {
              Fit fit = lineup.candidates().get(place).fit(context);
              entries.put(
                  place,
                  new Entry(
                      place,
                      fit.factors().orElse(CandidateForecasts.NO_REGRESSION),
                      horizons.stream().map(fit::forecast).toList()));
              for (int i = 0; i < targets.size(); i++) {
                String target = targets.get(i);
                fit.whyAbsent(i).ifPresent(reason -> failures.putIfAbsent(reason, target));
              }
            });
    return new OriginForecasts(
        context.data().origin(), targets, List.copyOf(entries.values()), failures);
  }

  /** The same forecasts, one target at a time. */
  public List<CandidateForecasts> byTarget() {
    int[] candidates = entries.stream().mapToInt(Entry::candidate).toArray();
    int[] factors = entries.stream().mapToInt(Entry::factors).toArray();
    int horizons = entries.isEmpty() ? 0 : entries.get(0).byHorizon().size();
    List<CandidateForecasts> pieces = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      double[][] values = new double[horizons][candidates.length];
      byte[][] lags = new byte[horizons][candidates.length];

      for (int c = 0; c < candidates.length; c++) {
        for (int h = 0; h < horizons; h++) {
          Forecasts forecasts = entries.get(c).byHorizon().get(h);
          values[h][c] = forecasts.values()[i];
          lags[h][c] = forecasts.lags()[i];
        }
      }
      pieces.add(new CandidateForecasts(targets.get(i), origin, candidates, factors, values, lags));
    }
    return pieces;
  }
}
