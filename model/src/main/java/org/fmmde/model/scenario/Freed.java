package org.fmmde.model.scenario;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.fmmde.model.conditioning.Condition;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.prepare.Coordinate;

/**
 * Lifts the assumed limits that a scenario overrules. The series in logs that it names, and their
 * terms, may pass their records. A rate that has never been negative may become so, where the
 * scenario takes its neighbour below 0.
 */
final class Freed implements UnaryOperator<Draws> {
  private final Set<Series> named;

  /** The paths of the series that are supposed to be negative at some time. */
  private final List<Draws> negative;

  Freed(Scenario scenario, Baseline baseline) {
    named = baseline.inputs().identities().linked(scenario.series().toList());
    negative =
        scenario.fixed().stream()
            .map(value -> value.against(baseline.joint()))
            .filter(one -> one.measure().isLevel() && one.high() < 0)
            .map(Condition::series)
            .distinct()
            .map(baseline.joint()::path)
            .toList();
  }

  @Override
  public Draws apply(Draws draws) {
    Coordinate coordinate = draws.coordinate();
    if (coordinate.log()) {
      return named.contains(draws.series()) ? draws.settled() : draws;
    }
    return draws.series().bounds() == null
            && negative.stream().anyMatch(one -> areNeighbours(one, draws))
        ? draws.settled().on(draws.settled().coordinate().reaching(-Double.MIN_NORMAL))
        : draws;
  }

  /** Whether the gap between two series has varied by less than half as much as one of them. */
  private static boolean areNeighbours(Draws given, Draws other) {
    Levels first = given.forecast();
    if (given.series().equals(other.series())
        || given.last().frequency() != other.last().frequency()) {
      return false;
    }
    double[] own = other.history();
    double[] gaps =
        Dense.vector(own.length, t -> own[t] - first.at(other.last().plus(t + 1 - own.length))[0]);
    return 2 * Moments.of(Cleaning.observed(gaps)).deviation()
        < Moments.of(Cleaning.observed(Dense.vector(own.length, t -> own[t] + 0 * gaps[t])))
            .deviation();
  }
}
