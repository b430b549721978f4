package org.fmmde.model.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Surprise;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.model.models.bvar.UnidentifiedShock;
import org.fmmde.model.outlook.VintageFit;

/**
 * Applies one scenario to a joint forecast: first its shocks, then the conditioning on its other
 * values, and last the identities.
 */
final class Supposition {
  private static final int MOST_ROUNDS = 30;

  private final Scenario scenario;
  private final VintageFit fit;
  private final List<Series> shown;
  private final JointForecast baseline;
  private final Transmission transmission;

  Supposition(Scenario scenario, VintageFit fit, JointForecast whole, List<Series> targets) {
    this.scenario = scenario;
    this.fit = fit;
    shown =
        Stream.concat(targets.stream(), scenario.series())
            .distinct()
            .filter(whole.paths()::containsKey)
            .toList();
    baseline = whole.shown(fit.identities().linked(shown));
    transmission = new Transmission(fit, whole);
  }

  ScenarioOutcome outcome() {
    Optional<String> impossible =
        scenario.fixed().stream().flatMap(value -> whyImpossible(value).stream()).findFirst();
    if (impossible.isPresent()) {
      return ScenarioOutcome.leftOut(scenario, impossible.get());
    }
    List<Transmission.Arrival> arrivals = new ArrayList<>();
    try {
      for (Scenario.Impulse impulse : scenario.impulses()) {
        arrivals.add(
            Transmission.Arrival.of(
                impulse.shock(),
                fit.responses(impulse.shock()),
                impulse.period(),
                possible(impulse, arrivals)));
      }
      arrivals.addAll(transmission.deliver(scenario.deliveries(), List.copyOf(arrivals)));
    } catch (UnidentifiedShock e) {
      return ScenarioOutcome.leftOut(scenario, String.valueOf(e.getMessage()));
    }
    JointForecast forecast = baseline.map(draws -> transmission.apply(draws, arrivals));
    if (!scenario.values().isEmpty()) {
      Conditioning conditioning = scenario.conditioning(forecast).orElseThrow();
      forecast = forecast.map(draws -> conditioning.apply(draws).draws());
    }
    List<Scenario.Value> fixed = scenario.fixed();
    Set<Identities.Cell> held = measured(arrivals);
    for (Scenario.Value value : fixed) {
      Pinning.periods(value, baseline.path(value.series()))
          .forEach(period -> held.add(new Identities.Cell(value.series(), period)));
    }
    JointForecast result = keep(forecast, fixed, held);
    Optional<Conditioning> all = scenario.conditioning(baseline);
    return new ScenarioOutcome(
        scenario,
        all.stream().flatMap(one -> one.known().stream()).map(Surprise::of).toList(),
        all.map(Conditioning::rarity).orElse(null),
        shown.stream().flatMap(series -> points(result, series)).toList(),
        scenario.shocks().stream()
            .map(
                shock ->
                    effect(
                        shock, arrivals.stream().filter(one -> one.shock().equals(shock)).toList()))
            .toList(),
        fixed.stream().flatMap(value -> missed(value, result).stream()).limit(1).toList());
  }

  /** A value that was given against the baseline, or as a change, can be judged only now. */
  private Optional<String> whyImpossible(Scenario.Value value) {
    Draws draws = baseline.path(value.series());
    double level =
        value.measure().isGrowth()
            ? 100 + value.level()
            : Pinning.implied(draws, value) + carried(value, draws);
    boolean delivered = !scenario.values().contains(value);
    boolean impossible =
        (draws.coordinate().log() || value.measure().isGrowth())
            ? level <= 0
            : level < 0 && delivered && draws.coordinate().lowest() >= 0;
    return impossible
        ? Optional.of(
            "it takes "
                + value.series().name()
                + " below 0 in "
                + value.period()
                + ". Suppose a smaller fall")
        : Optional.empty();
  }

  /** How far the changes that are supposed before a change have already moved its series. */
  private double carried(Scenario.Value value, Draws draws) {
    return scenario.fixed().stream()
        .filter(
            one ->
                value.measure() == Measure.CHANGE
                    && one.measure() == Measure.CHANGE
                    && one.series().equals(value.series()))
        .filter(one -> one.period().lastDay().isBefore(value.period().firstDay()))
        .mapToDouble(
            one ->
                Pinning.implied(draws, one)
                    - draws.forecast().at(one.period().as(draws.last().frequency()))[0])
        .sum();
  }

  private static Optional<String> missed(Scenario.Value value, JointForecast forecast) {
    double met = value.measure().of(forecast.path(value.series()).forecast(), value.period())[0];
    return Math.abs(met - value.level()) <= 1e-4 * (1 + Math.abs(value.level()))
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "its values contradict each other or an identity, which makes %s %.4g in %s, and not %.4g",
                value.series().name(),
                met,
                value.period(),
                value.level()));
  }

  /**
   * A change rests on earlier levels, which the identities or a longer period's value may move, so
   * it takes some rounds.
   */
  private JointForecast keep(
      JointForecast forecast, List<Scenario.Value> fixed, Set<Identities.Cell> held) {
    int least = fixed.stream().allMatch(value -> value.measure().isLevel()) ? 1 : 3;
    JointForecast result = forecast;
    for (int round = 0;
        round < least || (least > 1 && round < MOST_ROUNDS && misses(fixed, result));
        round++) {
      result =
          fit.identities()
              .restore(
                  result.map(draws -> Pinning.apply(draws, fixed)),
                  baseline,
                  baseline,
                  held::contains);
    }
    return result;
  }

  private static boolean misses(List<Scenario.Value> fixed, JointForecast forecast) {
    return fixed.stream().anyMatch(value -> missed(value, forecast).isPresent());
  }

  /** A shock's size is defined by these values, so no identity may move them. */
  private static Set<Identities.Cell> measured(List<Transmission.Arrival> arrivals) {
    return arrivals.stream()
        .flatMap(
            one ->
                one.shock().moves().keySet().stream()
                    .map(series -> new Identities.Cell(series, one.period())))
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** As much of a shock as the floor under its series leaves room for, after some others. */
  private double possible(Scenario.Impulse impulse, List<Transmission.Arrival> others) {
    Shock shock = impulse.shock();
    double units = shock.units(impulse.size());
    Map.Entry<Series, Double> term = shock.moves().entrySet().iterator().next();
    Draws draws = transmission.apply(baseline.path(term.getKey()), others);
    if (shock.moves().size() > 1 || term.getValue() != 1 || !ShockDoubts.hasFloor(draws)) {
      return units;
    }
    return Math.max(
        units,
        Math.min(0, draws.coordinate().lowest() / 2 - draws.point()[draws.step(impulse.period())]));
  }

  private Stream<ScenarioOutcome.Point> points(JointForecast forecast, Series series) {
    Levels without = baseline.path(series).forecast();
    return PathPoint.of(forecast.path(series)).stream()
        .map(
            path ->
                new ScenarioOutcome.Point(
                    path, path.quantity().measure().of(without, path.quantity().period())[0]));
  }

  /**
   * The shock on the point path alone, so that its draws hold only the doubt about its responses.
   */
  private ScenarioOutcome.Effect effect(Shock shock, List<Transmission.Arrival> drawn) {
    List<Transmission.Arrival> arrivals =
        drawn.stream()
            .map(one -> Transmission.Arrival.of(shock, one.responses(), one.period(), one.mean()))
            .toList();
    JointForecast certain = baseline.map(draws -> draws.certain().on(draws.coordinate().smooth()));
    JointForecast shocked =
        fit.identities()
            .restore(
                certain.map(draws -> transmission.apply(draws, arrivals)),
                certain,
                baseline,
                measured(arrivals)::contains);
    Responses responses = arrivals.get(0).responses();
    List<ScenarioOutcome.Response> all = new ArrayList<>();
    for (Series series : shown) {
      // The VAR has no word on a series that is too short for it.
      if (responses.moves().containsKey(series)
          || !fit.known().levels().series().contains(series)) {
        Levels without = certain.path(series).forecast();
        PathPoint.of(shocked.path(series), 5, 95).forEach(path -> all.add(response(path, without)));
      }
    }
    List<Scenario.Impulse> impulses =
        arrivals.stream()
            .map(one -> new Scenario.Impulse(shock, one.period(), shock.size(one.mean())))
            .toList();
    return new ScenarioOutcome.Effect(
        shock,
        impulses,
        responses.strength(),
        all,
        ShockDoubts.of(scenario, impulses, responses, shocked));
  }

  private static ScenarioOutcome.Response response(PathPoint path, Levels baseline) {
    double without = path.quantity().measure().of(baseline, path.quantity().period())[0];
    // What is left of a difference between equal paths is the rounding of an identity's sums.
    DoubleUnaryOperator difference =
        value -> Math.abs(value - without) < 1e-11 * (1 + Math.abs(without)) ? 0 : value - without;
    double[] quantiles = path.quantiles();
    return new ScenarioOutcome.Response(
        path.quantity(),
        difference.applyAsDouble(path.mean()),
        difference.applyAsDouble(quantiles[0]),
        difference.applyAsDouble(quantiles[quantiles.length - 1]));
  }
}
