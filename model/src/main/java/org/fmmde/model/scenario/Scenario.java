package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.model.outlook.VintageFit;

/**
 * What is supposed of the future, under a name.
 *
 * @param values that come about for whatever reason
 * @param impulses shocks of a given size
 * @param deliveries values that a shock brings about
 */
public record Scenario(
    String name, List<Value> values, List<Impulse> impulses, List<Delivery> deliveries)
    implements Serializable {

  public Scenario(String name, List<Value> values) {
    this(name, values, List.of(), List.of());
  }

  /** One measure of a series in one period. */
  public record Value(Series series, Measure measure, Period period, double level, Basis basis)
      implements Serializable {

    public Value(Series series, Period period, double level) {
      this(series, Measure.LEVEL, period, level, Basis.ABSOLUTE);
    }

    private Value against(JointForecast baseline) {
      return new Value(
          series,
          measure,
          period,
          basis.value(level, baseline.path(series), measure, period),
          Basis.ABSOLUTE);
    }
  }

  /** A shock that arrives in a period, with a size in its own units. */
  public record Impulse(Shock shock, Period period, double size) implements Serializable {}

  /** Some values, which the smallest shocks of one kind in some periods bring about. */
  public record Delivery(Shock shock, Span periods, List<Value> values) implements Serializable {}

  /** Every value that is fixed, whatever brings it about. */
  public List<Value> fixed() {
    return Stream.concat(values.stream(), deliveries.stream().flatMap(one -> one.values().stream()))
        .toList();
  }

  public List<Shock> shocks() {
    return Stream.concat(
            impulses.stream().map(Impulse::shock), deliveries.stream().map(Delivery::shock))
        .distinct()
        .toList();
  }

  /** The series that it fixes, or that measure its shocks. */
  public Stream<Series> series() {
    return Stream.concat(
            fixed().stream().map(Value::series),
            shocks().stream().flatMap(shock -> shock.moves().keySet().stream()))
        .distinct();
  }

  /** The same scenario with each value that is given against a baseline made absolute. */
  private Scenario against(JointForecast baseline) {
    UnaryOperator<List<Value>> absolute =
        some -> some.stream().map(value -> value.against(baseline)).toList();
    return new Scenario(
        name,
        absolute.apply(values),
        impulses,
        deliveries.stream()
            .map(one -> new Delivery(one.shock(), one.periods(), absolute.apply(one.values())))
            .toList());
  }

  /** The conditioning on its values; nothing where there are none, or a forecast lacks a series. */
  public Optional<Conditioning> conditioning(JointForecast forecast) {
    List<Known> known = new ArrayList<>();
    for (Value value : fixed()) {
      forecast
          .shown(value.series())
          .ifPresent(
              draws -> known.add(Known.of(draws, value.measure(), value.period(), value.level())));
    }
    return known.isEmpty() || known.size() < fixed().size()
        ? Optional.empty()
        : Optional.of(Conditioning.onSupposed(forecast, known));
  }

  /** The paths of some targets, and then of the series that it names; nothing if it lacks one. */
  public Optional<ScenarioOutcome> evaluate(
      VintageFit fit, JointForecast baseline, List<Series> targets) {
    return series().allMatch(baseline.paths()::containsKey)
        ? Optional.of(new Supposition(against(baseline), fit, baseline, targets).outcome())
        : Optional.empty();
  }
}
