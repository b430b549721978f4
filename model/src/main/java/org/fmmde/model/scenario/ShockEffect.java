package org.fmmde.model.scenario;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.model.outlook.Baseline;

/**
 * What one shock does alone to some series. It is put on the point path, so that its draws hold
 * only the doubt about its responses.
 */
record ShockEffect(Baseline baseline, Transmission transmission, Map<Series, List<Measure>> shown) {

  /** That of one shock's arrivals in a scenario. */
  ScenarioOutcome.Effect of(Scenario scenario, List<Transmission.Arrival> arrivals) {
    Shock shock = arrivals.get(0).shock();
    Identities identities = baseline.inputs().identities();
    JointForecast before = baseline.joint().shown(identities.linked(shown.keySet()));
    JointForecast certain =
        before
            .map(draws -> draws.certain().on(draws.coordinate().smooth()))
            .map(new Freed(scenario, baseline));
    JointForecast shocked =
        identities.restore(
            certain.map(transmission.of(arrivals)),
            certain,
            before,
            Supposition.measured(arrivals)::contains);
    Responses responses = transmission.responses(shock);
    Set<Series> panel = Set.copyOf(baseline.inputs().known().levels().series());
    List<ScenarioOutcome.Response> all =
        List.copyOf(shown.keySet()).parallelStream()
            // The VAR has no word on a series that is too short for it.
            .filter(series -> responses.moves().containsKey(series) || !panel.contains(series))
            .flatMap(series -> responses(shocked.path(series), certain.path(series).forecast()))
            .toList();
    List<Scenario.Impulse> impulses =
        arrivals.stream()
            .map(one -> new Scenario.Impulse(shock, one.period(), shock.size(one.units())))
            .toList();
    return new ScenarioOutcome.Effect(
        shock,
        impulses,
        responses.strength(),
        all,
        ShockDoubts.of(scenario, impulses, responses, shocked));
  }

  private Stream<ScenarioOutcome.Response> responses(Draws shocked, Levels without) {
    List<Measure> measures = Objects.requireNonNull(shown.get(shocked.series()));
    return PathPoint.of(shocked, measures, 5, 95).stream().map(path -> response(path, without));
  }

  private static ScenarioOutcome.Response response(PathPoint path, Levels baseline) {
    double without = path.quantity().measure().of(baseline, path.quantity().period())[0];
    // What is left of a difference between equal paths is the rounding of an identity's sums.
    DoubleUnaryOperator difference =
        value -> Math.abs(value - without) < 1e-11 * (1 + Math.abs(without)) ? 0 : value - without;
    return new ScenarioOutcome.Response(
        path.quantity(),
        difference.applyAsDouble(path.mean()),
        difference.applyAsDouble(path.quantiles()[0]),
        difference.applyAsDouble(path.quantiles()[1]));
  }
}
