package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Surprise;

/** Some future values that are supposed, under a name. */
public record Scenario(String name, List<Scenario.Value> values) implements Serializable {
  /** One series' level in one period. */
  public record Value(Series series, Period period, double level) implements Serializable {}

  /** A point of a path under a scenario, beside its mean without it. */
  public record Point(PathPoint path, double baseline) implements Serializable {}

  /** What follows from a scenario, and how unusual its values are together. */
  public record Outcome(
      String name, List<Surprise> supposed, Conditioning.Rarity rarity, List<Point> points)
      implements Serializable {}

  /** The conditioning on these values; nothing where a forecast has no path for one of them. */
  public Optional<Conditioning> conditioning(JointForecast baseline) {
    List<Known> known = new ArrayList<>();
    for (Value value : values) {
      baseline
          .shown(value.series())
          .ifPresent(draws -> known.add(new Known(draws, value.period(), value.level())));
    }
    return known.size() < values.size()
        ? Optional.empty()
        : Optional.of(new Conditioning(baseline.origin(), known));
  }

  /** The paths of some targets, and then of the other series that it names. */
  public Optional<Outcome> evaluate(JointForecast baseline, List<Series> targets) {
    return conditioning(baseline)
        .map(
            conditioning ->
                new Outcome(
                    name,
                    conditioning.known().stream().map(Surprise::of).toList(),
                    conditioning.rarity(),
                    Stream.concat(targets.stream(), values.stream().map(Value::series))
                        .distinct()
                        .flatMap(series -> baseline.shown(series).stream())
                        .flatMap(draws -> points(draws, conditioning))
                        .toList()));
  }

  private static Stream<Point> points(Draws draws, Conditioning conditioning) {
    Levels baseline = draws.forecast();
    return PathPoint.of(conditioning.apply(draws).draws()).stream()
        .map(
            path ->
                new Point(
                    path, path.quantity().measure().of(baseline, path.quantity().period())[0]));
  }
}
