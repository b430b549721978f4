package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.timely.Revision;
import org.fmmde.model.timely.Signals;

/** Brings the series that are published late up to date with those that are published sooner. */
public final class Nowcaster {
  /**
   * A nowcast reads this many periods of each other series after the late one's last, and its
   * latest.
   */
  private static final int PERIODS_READ = 2;

  private Nowcaster() {}

  /**
   * The forecast with its late series conditioned, the dated series taken in, and the slower series
   * added.
   */
  public static JointForecast of(VintageFit fit, JointForecast simulated) {
    return withSlower(fit, byDatedSeries(fit, ofLateSeries(fit, simulated)));
  }

  /** Revises each path by what the weekly and daily series have shown since the panel's values. */
  private static JointForecast byDatedSeries(VintageFit fit, JointForecast forecast) {
    List<DatedSeries> dated = fit.known().dated();
    if (dated.isEmpty()) {
      return forecast;
    }
    Period usual = fit.known().usualEdge();
    Model model = fit.lineup().model(forecast.model());
    Map<Period, Signals> signals = new HashMap<>();
    Map<Series, Draws> paths = new LinkedHashMap<>();
    Map<Series, Shifts> nowcasts = new LinkedHashMap<>(forecast.nowcasts());
    for (Draws draws : forecast.paths().values()) {
      Conditioning.Result result =
          Revision.of(
              draws,
              dated,
              signals.computeIfAbsent(
                  Period.later(usual, draws.last()), base -> new Signals(dated, base)),
              fit.pastErrors(model, draws));
      paths.put(draws.series(), result.draws());
      Optional.ofNullable(nowcasts.put(draws.series(), result.shifts()))
          .ifPresent(earlier -> result.shifts().add(1, earlier, 0));
    }
    return forecast.nowcast(paths, nowcasts);
  }

  /** Adds the slower series, if there are any. */
  public static JointForecast withSlower(VintageFit fit, JointForecast panel) {
    return bridge(fit, panel).map(bridge -> withSlower(fit, panel, bridge)).orElse(panel);
  }

  /** Conditions each late series on what the predictors have shown since its last value. */
  public static JointForecast ofLateSeries(VintageFit fit, JointForecast simulated) {
    Model model = fit.lineup().model(simulated.model());
    Map<Period, Optional<Conditioning>> since = new HashMap<>();
    Map<Series, Draws> paths = new LinkedHashMap<>(simulated.paths());
    Map<Series, Shifts> nowcasts = new LinkedHashMap<>();
    for (Draws draws : simulated.paths().values()) {
      Period last = draws.last();
      BiFunction<Series, Integer, Optional<Draws>> fromLast =
          (series, steps) -> fit.draws(model, series, last, steps);
      Optional<Conditioning> shown =
          since.computeIfAbsent(
              last, unused -> shownSince(fit.known(), fit.predictors(), last, fromLast));
      if (shown.isPresent()) {
        Conditioning.Result result = shown.get().apply(draws);
        paths.put(draws.series(), result.draws());
        nowcasts.put(draws.series(), result.shifts());
      }
    }
    return simulated.nowcast(paths, nowcasts);
  }

  /** The predictors' values after an origin, each beside its forecast from there. */
  static Optional<Conditioning> shownSince(
      InformationSet data,
      List<Series> predictors,
      Period origin,
      BiFunction<Series, Integer, Optional<Draws>> forecast) {
    List<Known> known = new ArrayList<>();
    for (Series series : predictors) {
      data.last(series)
          .filter(last -> last.isAfter(origin))
          .flatMap(last -> forecast.apply(series, last.since(origin)))
          .ifPresent(draws -> known.addAll(Known.published(draws, data, PERIODS_READ)));
    }
    return known.isEmpty()
        ? Optional.empty()
        : Optional.of(Conditioning.onPublished(origin, known));
  }

  /** The bridge from the predictors' paths. Only the lead model forecasts slower series. */
  public static Optional<Bridge> bridge(VintageFit fit, JointForecast panel) {
    return fit.known().slower().isEmpty() || !panel.model().equals(fit.lineup().lead())
        ? Optional.empty()
        : Optional.of(
            new Bridge(
                fit.predictors().stream().flatMap(series -> panel.of(series).stream()).toList(),
                JointForecast.end(fit.origin()),
                fit.seed()));
  }

  /** Adds each slower series that a bridge can forecast. */
  public static JointForecast withSlower(VintageFit fit, JointForecast panel, Bridge bridge) {
    Map<Series, Draws> paths = new LinkedHashMap<>(panel.paths());
    Map<Series, String> absent = new LinkedHashMap<>(panel.absent());
    for (Series series : fit.known().slower()) {
      fit.last(series)
          .flatMap(unused -> bridge.fit(fit.known().levels(series)))
          .map(Bridge.Fitted::draws)
          .ifPresentOrElse(
              draws -> paths.put(series, draws),
              () ->
                  absent.put(
                      series,
                      "a quarterly series needs a value in the last year, and "
                          + Bridge.FEWEST_QUARTERS
                          + " quarters in common with the monthly series"));
    }
    return new JointForecast(
        panel.model(), panel.origin(), paths, panel.nowcasts(), panel.replaced(), absent);
  }
}
