package org.fmmde.model.outlook;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.kernel.Dense;

/**
 * The lead model as fitted at one origin, forecasting from two sets of later data that differ only
 * in their values: those that were published, and those that it expected.
 */
public final class AppliedFit {
  private final VintageFit before;
  private final Model model;
  private final Period from;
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
    private final LineupFit fit;
    private final Optional<Conditioning> nowcast;

    Side(InformationSet data, Frame frame, List<String> targets, Period origin) {
      this.data = data;
      fit = before.at(from).appliedTo(data, frame.withTargets(targets), origin);
      LineupFit ofAll = before.at(from).appliedTo(data, frame, origin);
      nowcast =
          Nowcaster.shownSince(
              data, before.predictors(), origin, (series, steps) -> draws(ofAll, series, steps));
    }

    /** Its errors are those of the old fit, so a series needs a value at the old origin. */
    Optional<Draws> draws(LineupFit source, Series series, int steps) {
      return before
          .forecasts(model, series, from, steps, source)
          .map(
              forecasts ->
                  Units.around(
                      before
                          .errors(model, series, from, steps)
                          .after(source.origin(), data.history(series, source.origin())),
                      forecasts));
    }
  }

  /**
   * Applies an earlier fit to a later vintage.
   *
   * @param targets the series that were forecast from one origin then, and all from one now
   */
  public AppliedFit(
      VintageFit before, VintageFit now, InformationSet supposed, List<Series> targets) {
    this.before = before;
    model = before.lineup().leader();
    from = before.last(targets.get(0)).orElseThrow();
    Period origin = now.last(targets.get(0)).orElseThrow();
    List<String> names = targets.stream().map(Series::name).toList();
    actual = new Side(now.known(), now.frame(), names, origin);
    expected = new Side(supposed, now.frame(), names, origin);
  }

  /** Nothing where the fit has no forecast of the target from either set of data. */
  public Optional<Response> of(Series target, int steps) {
    return actual
        .draws(actual.fit, target, steps)
        .flatMap(
            one -> expected.draws(expected.fit, target, steps).map(other -> between(one, other)));
  }

  private Response between(Draws one, Draws other) {
    Series target = one.series();
    Shifts shifts = new Shifts(one.point().length);
    Units units = Units.after(one);
    List<Series> predictors = actual.fit.predictors();
    double[] own = shifts.of(target);
    double[][] paths = predictors.stream().map(shifts::of).toArray(double[][]::new);
    for (int step = 0; step < own.length; step++) {
      int horizon = step + 1;
      List<PathTerm> terms = before.terms(model, target, from, horizon);
      double[] parts = new double[paths.length];
      for (PathTerm term : terms) {
        Dense.addScaled(
            parts,
            1,
            actual
                .fit
                .changeFrom(expected.fit, term.weights(), target, term.horizon())
                .contributions());
      }
      double slope = units.slope(actual.fit.forecast(terms, target), horizon, one.coordinate());
      own[step] += one.point()[step] - other.point()[step];
      for (int i = 0; i < parts.length; i++) {
        paths[i][step] += slope * parts[i];
        own[step] -= slope * parts[i];
      }
    }
    Optional<Conditioning.Result> nowcast = actual.nowcast.map(known -> known.apply(one));
    nowcast.ifPresent(result -> shifts.add(1, result.shifts(), 0));
    expected.nowcast.ifPresent(known -> shifts.add(-1, known.apply(other).shifts(), 0));
    return new Response(nowcast.map(Conditioning.Result::draws).orElse(one).point(), shifts);
  }
}
