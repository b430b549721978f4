package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.QuarterlyAutoregression;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Lineup;

/**
 * One past forecast of a quarterly series in a study, by the lead model and by the quarterly
 * benchmark. Both are in the units of the h-step target.
 *
 * @param origin the last month that was known. The quarters known are those over before it
 * @param horizon the quarters after the last known one
 */
public record QuarterlyTrial(
    Series target,
    Period origin,
    int horizon,
    Period period,
    double forecast,
    double benchmark,
    double actual)
    implements Serializable {

  /**
   * The trials from one origin.
   *
   * @param known all of a study's values, of which none after the origin is used but as an outcome
   */
  public static List<QuarterlyTrial> at(
      Period origin, Lineup lineup, InformationSet known, Frame frame, long seed) {
    FitInputs fit =
        new FitInputs(
            lineup,
            known.asOf(new Edges(origin.plus(1), origin, Map.of())),
            frame.withTargets(frame.predictors()).endingAt(origin),
            seed);
    JointForecast joint =
        FittedOutlook.ofPaths(fit, fit.known().slower(), JointForecast.usualEnd(origin))
            .points()
            .joint();
    List<QuarterlyTrial> trials = new ArrayList<>();
    for (Draws draws :
        fit.known().slower().stream().flatMap(series -> joint.of(series).stream()).toList()) {
      int steps = draws.last().frequency().perYear();
      Optional<Draws> benchmark =
          QuarterlyAutoregression.of(fit.known().levels(draws.series()), steps, seed);
      Units units = Units.after(draws);
      for (int h = 1; h <= steps; h++) {
        Period period = draws.last().plus(h);
        trials.add(
            new QuarterlyTrial(
                draws.series(),
                origin,
                h,
                period,
                units.target(draws.forecast().at(period)[0], h),
                units.target(
                    benchmark.map(one -> one.forecast().at(period)[0]).orElse(Double.NaN), h),
                units.target(known.levels(draws.series()).value(0, period), h)));
      }
    }
    return trials;
  }
}
