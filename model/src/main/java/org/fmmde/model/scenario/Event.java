package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;

/** Something that may or may not happen along a series' path. */
public interface Event extends Serializable {

  /** Its name in the output. */
  String name();

  Series series();

  /** The periods that a path must reach for it, beyond those that any outlook has. */
  default Stream<Period> named() {
    return Stream.empty();
  }

  /**
   * Whether it happens in each of its series' draws, where any value that it names is set against a
   * baseline.
   */
  BitSet happens(Draws draws, JointForecast baseline);

  /** An event's probability. */
  record Chance(String event, double probability) implements Serializable {}

  /** The share of a forecast's draws in which it happens; nothing where its series has no path. */
  default Optional<Chance> chance(JointForecast forecast, JointForecast baseline) {
    return forecast
        .shown(series())
        .map(
            draws ->
                new Chance(name(), happens(draws, baseline).cardinality() / (double) Draws.COUNT));
  }
}
