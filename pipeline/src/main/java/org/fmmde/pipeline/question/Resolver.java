package org.fmmde.pipeline.question;

import java.util.Arrays;
import java.util.Objects;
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
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.scenario.Basis;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.SahmRule;
import org.fmmde.model.scenario.Threshold;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;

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

  /** The measure that a condition means: a quarter's or a year's level is its mean. */
  Measure measure(Condition condition, Panel one) {
    String name = one.series(0).name();
    Span own = inOwnPeriods(condition, one);
    Measure measure = inPeriods(condition, one.frequency());
    Coordinate coordinate = Coordinate.of(one.series(0).tcode(), Cleaning.observed(one.values(0)));
    if (!measure.suits(coordinate)) {
      throw condition.problem(
          name
              + " has been 0 or less, so it has no growth in percent. Use its level or its change");
    }
    if (condition.basis() == Basis.PERCENT && !(measure.isLevel() && coordinate.log())) {
      throw condition.problem(
          "a percentage of the baseline suits only the level of a series that is modelled in logs. Give the difference in"
              + " points or in its own units, without the % sign");
    }

    // A quarter or a year that has begun is still open.
    Period last =
        future(
            condition, one, new Span(condition.periods().first().as(one.frequency()), own.last()));
    if (measure.isLevel() && condition.basis() == Basis.ABSOLUTE) {
      new MistakenMeasure(condition, one, coordinate).refuse();
    }
    double[][] level = new double[own.last().since(last)][];
    Arrays.fill(level, new double[] {1});
    Levels steady =
        new Levels(last, one.slice(new Span(one.span().first(), last)).values(0), level);
    for (Period period : condition.periods().periods()) {
      if (Double.isNaN(measure.of(steady, period)[0])) {
        throw condition.problem(
            name
                + " lacks a past value that its "
                + measure
                + " in "
                + period
                + " rests on. Name a later period");
      }
    }
    return measure;
  }

  private static Measure inPeriods(Condition condition, Frequency series) {
    Frequency named = condition.periods().first().frequency();
    Measure asked = condition.measure();
    if (asked == Measure.LEVEL || (asked == Measure.QUARTER && named == Frequency.QUARTERLY)) {
      return named == series
          ? Measure.LEVEL
          : named == Frequency.ANNUAL ? Measure.YEAR : Measure.QUARTER;
    }
    Frequency wanted = asked.frequency(series);
    if (wanted != named && asked != Measure.CHANGE) {
      throw condition.problem(
          Text.format(
              "%s goes by %ss, such as %s. For a %s, the measures are %s",
              asked,
              wanted.unit(),
              condition.periods().first().as(wanted),
              named.unit(),
              Text.list(
                  Arrays.stream(Measure.values())
                      .filter(one -> one.frequency(series) == named)
                      .toList())));
    }
    return asked;
  }

  Event event(Condition condition) {
    Panel one = series(condition);
    Measure measure = measure(condition, one);

    return new Threshold(
        condition.text(),
        one.series(0),
        measure,
        condition.periods(),
        Objects.requireNonNull(condition.side()),
        condition.value(),
        condition.basis());
  }

  Panel series(Condition condition) {
    try {
      return names.panel(condition.series());
    } catch (InputException e) {
      String name = condition.series();
      int colon = name.lastIndexOf(':');
      throw condition.problem(
          colon > 0 && names.find(name.substring(0, colon).strip()).isPresent()
              ? "unknown measure "
                  + Text.quote(name.substring(colon + 1))
                  + "; "
                  + Text.suggest(
                      name.substring(colon + 1),
                      Arrays.stream(Measure.values()).map(Measure::toString).toList())
              : String.valueOf(e.getMessage()));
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

  /** Checks that some periods are all forecast, and gives the last that is published. */
  private Period future(Condition condition, Panel one, Span periods) {
    String name = one.series(0).name();
    Period last =
        last(one)
            .orElseThrow(
                () ->
                    condition.problem(
                        name + " has no value in the last year, so it has no forecast"));
    Period end = JointForecast.furthestEnd(origin());
    Span open = new Span(last.plus(1), end.lastComplete(last.frequency()));
    if (!open.contains(periods.first()) || !open.contains(periods.last())) {
      throw condition.problem(
          (periods.first().isAfter(last)
                  ? "that is more than five years ahead"
                  : name + " is already published up to " + last)
              + ". Name periods in "
              + open);
    }
    return last;
  }
}
