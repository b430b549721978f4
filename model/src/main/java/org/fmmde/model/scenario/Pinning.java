package org.fmmde.model.scenario;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;

/** Makes supposed values exact in every draw, once a regression or some shocks have come close. */
final class Pinning {
  private static final int HALVINGS = 70;

  private Pinning() {}

  /** The periods of a series that a value holds still, which are those that it is a mean of. */
  static List<Period> periods(Scenario.Value value, Draws draws) {
    return value.period().in(draws.last().frequency()).periods().stream()
        .filter(draws.span()::contains)
        .toList();
  }

  /**
   * A quarter's or a year's mean is met by moving its months alike, apart from those with values of
   * their own.
   */
  static Draws apply(Draws draws, List<Scenario.Value> all) {
    Frequency frequency = draws.last().frequency();
    List<Scenario.Value> own =
        all.stream()
            .filter(value -> value.series().equals(draws.series()))
            .sorted(
                Comparator.comparing((Scenario.Value value) -> value.period().as(frequency))
                    .thenComparing(value -> value.period().frequency()))
            .toList();
    Set<Period> taken = new HashSet<>();
    Draws pinned = draws;
    for (Scenario.Value value : own) {
      int[] steps =
          periods(value, draws).stream().filter(taken::add).mapToInt(draws::step).toArray();
      pinned =
          value.measure() == Measure.LEVEL
              ? set(pinned, steps, value.level())
              : shift(pinned, steps, value);
    }
    return pinned;
  }

  private static Draws set(Draws draws, int[] steps, double level) {
    double[][] all = draws.all();
    Arrays.stream(steps).forEach(step -> Arrays.fill(all[step], draws.coordinate().x(level)));
    return draws.on(draws.coordinate().reaching(level)).withAll(all);
  }

  /** The level that a value in the series' own units comes to, along the forecast. */
  static double implied(Draws draws, Scenario.Value value) {
    Span span = value.period().in(draws.last().frequency());
    return value.measure() == Measure.CHANGE
        ? draws.forecast().at(span.first().plus(-1))[0] + span.length() * value.level()
        : value.level();
  }

  /** By bisection, since every measure rises with the levels, but a floor may bend it. */
  private static Draws shift(Draws draws, int[] steps, Scenario.Value value) {
    Coordinate coordinate =
        (value.measure().isGrowth()
                ? draws.coordinate()
                : draws.coordinate().reaching(implied(draws, value)))
            .smooth();
    double[][] all = draws.all();
    double[][] levels = Arrays.stream(all).map(coordinate::levels).toArray(double[][]::new);
    Levels paths = new Levels(draws.last(), draws.history(), levels);
    double largest =
        Arrays.stream(all).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    // The point comes first, since the floor under the draws depends on it.
    for (int[] range : new int[][] {{Draws.COUNT, Draws.COUNT + 1}, {0, Draws.COUNT}}) {
      double reach = coordinate.log() ? 10 : 10 * (largest + Math.abs(value.level()));
      for (int halving = 0; halving < HALVINGS; halving++, reach /= 2) {
        double[] measured = value.measure().of(paths, value.period());
        for (int step : steps) {
          for (int d = range[0]; d < range[1]; d++) {
            all[step][d] += measured[d] < value.level() ? reach : -reach;
          }
          levels[step] = coordinate.levels(all[step]);
        }
      }
    }
    return draws.on(coordinate).withAll(all);
  }
}
