package org.fmmde.model.scenario;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;

/** The event that a measure of a series passes a value, in any of some periods. */
public record Threshold(
    String name,
    Series series,
    Measure measure,
    Span periods,
    Threshold.Side side,
    double value,
    Basis basis)
    implements Event {

  /** How the measure must stand to the value. */
  public enum Side {
    ABOVE(">"),
    AT_LEAST(">="),
    BELOW("<"),
    AT_MOST("<=");

    private final String sign;

    Side(String sign) {
      this.sign = sign;
    }

    /** Whether the value is a lower bound. */
    public boolean isLower() {
      return this == ABOVE || this == AT_LEAST;
    }

    boolean holds(double measured, double value) {
      return switch (this) {
        case ABOVE -> measured > value;
        case AT_LEAST -> measured >= value;
        case BELOW -> measured < value;
        case AT_MOST -> measured <= value;
      };
    }

    @Override
    public String toString() {
      return sign;
    }
  }

  @Override
  public Stream<Period> named() {
    return Stream.of(periods.last());
  }

  @Override
  public BitSet happens(Draws draws, JointForecast baseline) {
    Levels paths = draws.paths();
    BitSet happens = new BitSet();
    for (Period period : periods.periods()) {
      double[] measured = measure.of(paths, period);
      double bar = basis.value(value, baseline.path(series), measure, period);
      IntStream.range(0, measured.length)
          .filter(d -> side.holds(measured[d], bar))
          .forEach(happens::set);
    }
    return happens;
  }
}
