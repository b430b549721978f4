package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.Questions;
import org.fmmde.model.scenario.SahmRule;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.model.scenario.Threshold;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.series.Quarterlies;

/**
 * The scenarios and events that the user has asked for, not yet checked against any data.
 *
 * @param paths whether paths are wanted
 * @param strict whether a question that does not suit a vintage is an error. A watcher only warns,
 *     since its questions go out of date as the months pass
 */
record QuestionSettings(
    boolean paths, Map<String, List<Condition>> scenarios, List<Condition> events, boolean strict)
    implements Serializable {
  /** The name of the scenario that {@code --given} makes. */
  private static final String UNNAMED = "given";

  private static final int MOST_VALUES = 500;
  private static final int MOST_SCENARIOS = 20;

  /** Reads the settings of a single forecast, or else of a watcher. */
  static QuestionSettings of(Settings settings, Lineup lineup, boolean single) {
    Map<String, List<Condition>> scenarios = new LinkedHashMap<>();
    Setting named = settings.get(Key.SCENARIOS);
    for (String item : items(named)) {
      int split = item.lastIndexOf('=', item.lastIndexOf('@'));
      if (split < 1) {
        throw named.problem(
            Text.quote(item)
                + " is not a named scenario. Write each scenario as 'name: [FEDFUNDS@2026-12=2.5]'");
      }
      scenarios
          .computeIfAbsent(item.substring(0, split).strip(), unused -> new ArrayList<>())
          .add(Condition.given(named, item.substring(split + 1)));
    }
    Setting given = settings.get(Key.GIVEN);
    items(given)
        .forEach(
            item ->
                scenarios
                    .computeIfAbsent(UNNAMED, unused -> new ArrayList<>())
                    .add(Condition.given(given, item)));
    if (scenarios.size() > MOST_SCENARIOS) {
      throw named.problem(
          "there are more than "
              + MOST_SCENARIOS
              + " scenarios, which is the limit. Split them over several runs");
    }
    Setting asked = settings.get(Key.EVENTS);
    List<Condition> events =
        items(asked).stream().map(item -> Condition.event(asked, item)).toList();
    boolean any = !scenarios.isEmpty() || !events.isEmpty();
    Setting paths = settings.get(Key.LIVE_PATHS);
    if (any && !paths.is("auto") && !paths.flag()) {
      throw paths.problem("scenarios and events need the paths. Remove this setting");
    }
    return new QuestionSettings(
        paths.is("auto")
            ? any || single || lineup.models().stream().anyMatch(Model::hasHindcasts)
            : paths.flag(),
        scenarios,
        events,
        single);
  }

  private static List<String> items(Setting setting) {
    return setting.isSet() ? setting.items() : List.of();
  }

  /** The questions as they apply to one dataset, whose levels end with its sample. */
  Questions about(Dataset data, InformationSet known, Quarterlies quarterly, Console console) {
    if (!paths) {
      return Questions.NONE;
    }
    if (!known.hasLevels()) {
      String cause =
          data.source() + " holds transformed values, and paths, scenarios and events need levels";
      if (strict && !(scenarios.isEmpty() && events.isEmpty())) {
        throw new InputException(cause + ". Give the file of levels");
      }
      console.warn(cause + ", so there are none");
      return Questions.NONE;
    }
    Resolver resolver = new Resolver(data, known.levels(), quarterly);
    List<Scenario> all = new ArrayList<>();
    scenarios.forEach(
        (name, conditions) -> attempt(() -> all.add(resolver.scenario(name, conditions)), console));
    List<Event> wanted = new ArrayList<>();
    resolver.sahmRule(console).ifPresent(wanted::add);
    events.forEach(condition -> attempt(() -> wanted.add(resolver.event(condition)), console));
    return new Questions(true, all, wanted);
  }

  private void attempt(Runnable resolve, Console console) {
    try {
      resolve.run();
    } catch (InputException e) {
      if (strict) {
        throw e;
      }
      console.warn("a question is left out: " + e.getMessage());
    }
  }

  /** Checks conditions against one dataset. */
  private record Resolver(Dataset data, Panel levels, Quarterlies quarterly) {

    /** The rule is made for an adjusted rate: a season alone would set it off every year. */
    Optional<Event> sahmRule(Console console) {
      Optional<Panel> rate =
          data.find("UNRATE")
              .map(name -> levels.select(List.of(name)))
              .filter(
                  one ->
                      one.frequency() == Frequency.MONTHLY
                          && one.series(0).tcode().isLevelOrChange()
                          && last(one).isPresent());
      if (rate.filter(one -> Seasons.show(one.values(0), Frequency.MONTHLY.perYear()))
          .isPresent()) {
        console.warn(
            "UNRATE has a seasonal pattern, so the chance of a recession signal by the Sahm rule is left out. Give the adjusted rate");
        return Optional.empty();
      }
      return rate.map(one -> new SahmRule(one.series(0)));
    }

    Scenario scenario(String name, List<Condition> conditions) {
      Map<List<Object>, Condition> seen = new HashMap<>();
      List<Scenario.Value> values = new ArrayList<>();
      for (Condition condition : conditions) {
        Panel one = series(condition);
        Series series = one.series(0);
        if (condition.value() <= 0
            && Coordinate.of(series.tcode(), Cleaning.observed(one.values(0))).log()) {
          throw condition.problem(
              series.name() + " is modelled in logs, so its value must be above 0");
        }
        for (Period period : future(condition, one, inOwnPeriods(condition, one)).periods()) {
          Condition earlier = seen.putIfAbsent(List.of(series, period), condition);
          if (earlier == null) {
            values.add(new Scenario.Value(series, period, condition.value()));
          } else if (earlier.value() != condition.value()) {
            throw condition.problem(
                "this contradicts "
                    + Text.quote(earlier.text())
                    + ", which also fixes "
                    + period
                    + ". Keep one of them");
          }
        }
        if (values.size() > MOST_VALUES) {
          throw condition.problem(
              "the scenario fixes more than "
                  + MOST_VALUES
                  + " values, which is the limit. Fix fewer");
        }
      }
      return new Scenario(name, values);
    }

    Event event(Condition condition) {
      Panel one = series(condition);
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
                + " has been 0 or less, so it has no growth in percent. Ask about its level");
      }
      Span own = inOwnPeriods(condition, one);
      // A quarter that has begun is still open.
      future(condition, one, new Span(condition.periods().first().as(one.frequency()), own.last()));
      Threshold.Side side =
          Arrays.stream(Threshold.Side.values())
              .filter(candidate -> candidate.toString().equals(condition.sign()))
              .findFirst()
              .orElseThrow();
      return new Threshold(
          condition.text(), one.series(0), measure, condition.periods(), side, condition.value());
    }

    private Panel series(Condition condition) {
      Optional<Panel> quarters =
          Dataset.find(condition.series(), quarterly.names()).flatMap(quarterly::find);
      if (quarters.isPresent()) {
        return quarters.get();
      }
      String name =
          data.find(condition.series())
              .orElseThrow(
                  () ->
                      condition.problem(
                          "unknown series in "
                              + data.source()
                              + "; "
                              + Text.suggest(condition.series(), levels.names())));
      return levels.select(List.of(name));
    }

    private Optional<Period> last(Panel one) {
      return one.lastObserved(0)
          .filter(
              last ->
                  levels.span().last().as(last.frequency()).since(last)
                      <= last.frequency().perYear());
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

    /** Some periods, which must all be forecast. */
    private Span future(Condition condition, Panel one, Span periods) {
      String name = one.series(0).name();
      Period last =
          last(one)
              .orElseThrow(
                  () ->
                      condition.problem(
                          name + " has no value in the last year, so it has no forecast"));
      Period end = JointForecast.end(levels.span().last());
      Span open = new Span(last.plus(1), end.lastComplete(last.frequency()));
      if (!open.contains(periods.first()) || !open.contains(periods.last())) {
        throw condition.problem(
            (periods.first().isAfter(last)
                    ? "that is more than two years ahead"
                    : name + " is already published up to " + last)
                + ". Name periods in "
                + open);
      }
      return periods;
    }
  }
}
