package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.conditioning.RaggedEdge;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.bvar.BvarFit;
import org.fmmde.model.models.bvar.FittedVar;

/**
 * The lead model as fitted to one vintage, forecasting from two sets of later data that differ only
 * in their values: those that were published, and those that it expected.
 */
public final class AppliedFit {
  private final Members before;
  private final JointForecast then;
  private final FitInputs now;
  private final Side actual;
  private final Side expected;

  /**
   * One series' forecast from the published values.
   *
   * @param point on its coordinate
   * @param shifts by series, how it differs from the forecast from the expected values
   */
  public record Response(double[] point, Shifts shifts) {}

  /** The fit on one set of data. */
  private final class Side {
    private final InformationSet data;
    private final RaggedEdge edge;

    Side(InformationSet data, FitInputs now, Optional<BvarFit> fit, FittedVar var) {
      this.data = data;
      Optional<BvarFit> applied =
          fit.map(one -> one.over(now.frame().cut(data, Needs.SAMPLE, now.origin())));
      edge =
          new RaggedEdge(var.covariances(), origin -> applied.orElseThrow().surprisesSince(origin));
    }

    Cohort cohort(List<Series> series, Period origin) {
      Cohort old = before.cohort(series.get(0));
      return before.cohort(
          data,
          now.frame(),
          series,
          origin,
          window -> Memory.NONE,
          (place, window) -> old.member(place).fit().over(window, Fit::applyTo));
    }

    /** The old draws, step for step, around a cohort's forecasts; nothing if it lacks any. */
    Optional<Draws> draws(Cohort cohort, Series series, double[][] weights) {
      double[] forecasts =
          Dense.vector(weights.length, step -> cohort.forecast(weights[step], series, step + 1));
      Draws old = then.path(series);
      return Optional.of(
              old.until(old.last().plus(forecasts.length))
                  .after(cohort.origin(), data.history(series, cohort.origin())))
          .filter(unused -> Arrays.stream(forecasts).allMatch(Double::isFinite))
          .map(draws -> Units.around(draws, forecasts));
    }
  }

  /** Applies the members of an earlier outlook to a later vintage, and to values in its place. */
  public AppliedFit(Members before, FittedOutlook then, FitInputs now, InformationSet supposed) {
    this.before = before;
    this.then = then.joint(now.lineup().lead());
    this.now = now;
    actual = new Side(now.known(), now, before.var(), then.var());
    expected = new Side(supposed, now, before.var(), then.var());
  }

  /**
   * The responses of some series that have old paths, each for some steps. One is left out where
   * the fit has no forecast of it from either set of data.
   */
  public Map<Series, Response> of(Map<Series, Integer> steps) {
    Map<Span, List<Series>> byOrigins = new LinkedHashMap<>();
    steps
        .keySet()
        .forEach(
            series ->
                byOrigins
                    .computeIfAbsent(
                        new Span(before.cohort(series).origin(), now.last(series).orElseThrow()),
                        unused -> new ArrayList<>())
                    .add(series));
    Model model = before.inputs().lineup().leader();
    Map<Series, Response> all = new HashMap<>();
    byOrigins.forEach(
        (origins, group) -> {
          Cohort one = actual.cohort(group, origins.last());
          Cohort other = expected.cohort(group, origins.last());
          for (Series series : group) {
            double[][] weights =
                Dense.rows(
                    steps.getOrDefault(series, 0), step -> before.weights(model, series, step + 1));
            actual
                .draws(one, series, weights)
                .ifPresent(
                    draws ->
                        expected
                            .draws(other, series, weights)
                            .ifPresent(
                                supposed ->
                                    all.put(
                                        series, between(draws, supposed, one, other, weights))));
          }
        });
    return all;
  }

  private Response between(
      Draws one, Draws other, Cohort ofOne, Cohort ofOther, double[][] weights) {
    Series target = one.series();
    Shifts shifts = new Shifts(one.point().length);
    Units units = Units.after(one);
    double[] own = shifts.of(target);
    double[][] paths = now.predictors().stream().map(shifts::of).toArray(double[][]::new);
    for (int step = 0; step < own.length; step++) {
      double[] parts = ofOne.changeFrom(ofOther, weights[step], target, step + 1);
      double slope =
          units.slope(ofOne.forecast(weights[step], target, step + 1), step + 1, one.coordinate());
      own[step] += one.point()[step] - other.point()[step];
      for (int i = 0; i < parts.length; i++) {
        paths[i][step] += slope * parts[i];
        own[step] -= slope * parts[i];
      }
    }
    Optional<Revised> nowcast = actual.edge.revise(one, before.pathOfVar(ofOne, one));
    nowcast.ifPresent(result -> shifts.add(1, result.shifts(), 0));
    expected
        .edge
        .revise(other, before.pathOfVar(ofOther, other))
        .ifPresent(result -> shifts.add(-1, result.shifts(), 0));
    return new Response(nowcast.map(Revised::draws).orElse(one).point(), shifts);
  }
}
