package org.fmmde.pipeline.question;

import java.util.Arrays;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.SahmRule;
import org.fmmde.model.scenario.Threshold;
import org.fmmde.pipeline.Console;

/** Checks conditions against one dataset. */
record Resolver(Names names) {
  /** The panel's last period. */
  Period origin() {
    return names.known().edges().end();
  }

  /** The rule is made for an adjusted rate: a season alone would set it off every year. */
  Optional<Event> sahmRule(Console console) {
    Optional<Panel> rate =
        names
            .find("UNRATE")
            .map(names::panel)
            .filter(
                one ->
                    one.frequency() == Frequency.MONTHLY
                        && one.series(0).tcode().isLevelOrChange()
                        && last(one).isPresent());
    if (rate.filter(one -> Seasons.show(one.values(0), Frequency.MONTHLY.perYear())).isPresent()) {
      console.warn(
          "UNRATE has a seasonal pattern, so the chance of a recession signal by the Sahm rule is left out. Give the adjusted rate");
      return Optional.empty();
    }
    return rate.map(one -> new SahmRule(one.series(0)));
  }

  /** The measure that a condition means: a quarter's level is its mean. */
  Measure measure(Condition condition, Panel one) {
    boolean quarters = condition.periods().first().frequency() == Frequency.QUARTERLY;
    Measure measure =
        quarters && condition.measure() == Measure.LEVEL ? Measure.QUARTER : condition.measure();
    if (measure.isQuarterly() != quarters && one.frequency() == Frequency.MONTHLY) {
      throw condition.problem(
          quarters
              ? "yoy goes by months, such as 2026-12"
              : measure + " goes by quarters, such as 2026Q4");
    }
    if (!measure.suits(Coordinate.of(one.series(0).tcode(), Cleaning.observed(one.values(0))))) {
      throw condition.problem(
          one.series(0).name()
              + " has been 0 or less, so it has no growth in percent. Use its level");
    }
    Span own = inOwnPeriods(condition, one);
    // A quarter that has begun is still open.
    future(condition, one, new Span(condition.periods().first().as(one.frequency()), own.last()));
    return measure == Measure.QUARTER && one.frequency() == Frequency.QUARTERLY
        ? Measure.LEVEL
        : measure;
  }

  Event event(Condition condition) {
    Panel one = series(condition);
    Measure measure = measure(condition, one);
    Threshold.Side side =
        Arrays.stream(Threshold.Side.values())
            .filter(candidate -> candidate.toString().equals(condition.sign()))
            .findFirst()
            .orElseThrow();
    return new Threshold(
        condition.text(), one.series(0), measure, condition.periods(), side, condition.value());
  }

  Panel series(Condition condition) {
    try {
      return names.panel(condition.series());
    } catch (InputException e) {
      throw condition.problem(String.valueOf(e.getMessage()));
    }
  }

  private Optional<Period> last(Panel one) {
    return one.lastObserved(0)
        .filter(last -> origin().as(last.frequency()).since(last) <= last.frequency().perYear());
  }

  private Span inOwnPeriods(Condition condition, Panel one) {
    Frequency frequency = one.frequency();
    if (condition.periods().first().frequency().perYear() > frequency.perYear()) {
      throw condition.problem(
          one.series(0).name() + " is quarterly. Name a quarter, such as 2026Q4");
    }
    return new Span(
        condition.periods().first().in(frequency).first(),
        condition.periods().last().as(frequency));
  }

  /** Checks that some periods are all forecast. */
  private void future(Condition condition, Panel one, Span periods) {
    String name = one.series(0).name();
    Period last =
        last(one)
            .orElseThrow(
                () ->
                    condition.problem(
                        name + " has no value in the last year, so it has no forecast"));
    Period end = JointForecast.end(origin());
    Span open = new Span(last.plus(1), end.lastComplete(last.frequency()));
    if (!open.contains(periods.first()) || !open.contains(periods.last())) {
      throw condition.problem(
          (periods.first().isAfter(last)
                  ? "that is more than two years ahead"
                  : name + " is already published up to " + last)
              + ". Name periods in "
              + open);
    }
  }
}
