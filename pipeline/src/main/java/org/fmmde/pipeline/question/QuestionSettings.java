package org.fmmde.pipeline.question;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fmmde.model.InputException;
import org.fmmde.model.Notice;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.question.DeclaredIdentity;
import org.fmmde.model.question.Names;
import org.fmmde.model.question.Resolver;
import org.fmmde.model.question.ScenarioResolver;
import org.fmmde.model.question.ShockDefinition;
import org.fmmde.model.question.ShockRequest;
import org.fmmde.model.question.Statement;
import org.fmmde.model.question.Supposed;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.Questions;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;

/**
 * The scenarios and events that the user has asked for, not yet checked against any data.
 *
 * @param paths whether paths are wanted
 * @param draws whether every draw of them is wanted too
 * @param strict whether a question that does not suit a vintage is an error. A watcher only warns,
 *     since its questions go out of date as the months pass
 */
public record QuestionSettings(
    boolean paths,
    boolean draws,
    Map<String, Supposed> scenarios,
    List<Statement> events,
    Map<String, ShockDefinition> shocks,
    List<DeclaredIdentity> identities,
    boolean strict)
    implements Serializable {

  /** The name of the scenario that {@code --given} makes, with any {@code --shock}. */
  private static final String UNNAMED = "given";

  private static final int MOST_SCENARIOS = 20;
  private static final int MOST_IDENTITIES = 200;

  private static final Names.Glossary FRED =
      new Names.Glossary() {
        @Override
        public Optional<String> find(String name, Collection<String> names) {
          return Dataset.find(name, names);
        }

        @Override
        public Optional<Measure> usualMeasure(String name) {
          return FredSeries.find(name).flatMap(known -> known.label().measure());
        }
      };

  /** Reads the settings of a single forecast, or else of a watcher. */
  public static QuestionSettings of(Settings settings, Lineup lineup, boolean single) {
    Map<String, ShockDefinition> shocks = ShockSettings.all(settings);
    Setting named = settings.get(Key.SCENARIOS);
    Map<String, Supposed> scenarios = named(named, shocks);
    Setting given = settings.get(Key.GIVEN);
    Setting applied = settings.get(Key.SHOCK);
    Supposed flags =
        new Supposed(
            given.statements().stream().map(item -> Statement.given(given, item)).toList(),
            applied.statements().stream().map(item -> ShockRequest.parse(applied, item)).toList());
    if (given.isSet() || applied.isSet()) {
      scenarios.merge(
          given.isSet()
              ? UNNAMED
              : flags.shocks().stream()
                  .map(ShockRequest::name)
                  .distinct()
                  .collect(Collectors.joining(" + ")),
          flags,
          Supposed::and);
    }
    if (scenarios.size() > MOST_SCENARIOS) {
      throw named.problem(
          "there are more than "
              + MOST_SCENARIOS
              + " scenarios, which is the limit. Split them over several runs");
    }
    Setting asked = settings.get(Key.EVENTS);
    List<Statement> events =
        asked.statements().stream().distinct().map(item -> Statement.event(asked, item)).toList();
    boolean draws = settings.get(Key.LIVE_DRAWS).flag();
    boolean any = draws || !scenarios.isEmpty() || !events.isEmpty();
    Setting paths = settings.get(Key.LIVE_PATHS);
    if (any && !paths.is("auto") && !paths.flag()) {
      throw paths.problem("scenarios, events and draws need the paths. Remove this setting");
    }
    return new QuestionSettings(
        paths.is("auto")
            ? any || single || lineup.models().stream().anyMatch(Model::hasHindcasts)
            : paths.flag(),
        draws,
        scenarios,
        events,
        shocks,
        identities(settings),
        single);
  }

  /** A config's scenarios. In one, a shock's name stands where a series' would. */
  private static Map<String, Supposed> named(Setting named, Map<String, ShockDefinition> shocks) {
    Map<String, Supposed> scenarios = new LinkedHashMap<>();
    named
        .entries()
        .forEach(
            (name, items) -> {
              for (String text : items.parts()) {
                scenarios.merge(name, Supposed.parse(items, text, shocks.keySet()), Supposed::and);
              }
            });
    return scenarios;
  }

  private static List<DeclaredIdentity> identities(Settings settings) {
    List<DeclaredIdentity> all = new ArrayList<>();
    for (Key key : List.of(Key.IDENTITIES, Key.IDENTITY)) {
      Setting setting = settings.get(key);
      if (setting.isSet() && !setting.is("none")) {
        // A copy of the ready-made config brings its identities along, unasked.
        List<String> usual =
            settings.hasOwn(key)
                ? Settings.readyMade(Settings.LIVE).get(Key.IDENTITIES).items()
                : setting.items();
        boolean copied = setting.items().containsAll(usual);
        setting
            .each()
            .forEach(
                item ->
                    all.add(
                        DeclaredIdentity.parse(
                            item, item.text(), !(copied && usual.contains(item.text())))));
      }
      if (all.size() > MOST_IDENTITIES) {
        throw setting.problem(
            "there are more than " + MOST_IDENTITIES + " identities, which is the limit");
      }
    }
    return all;
  }

  /** The names on the left of the identities. Those that a file lacks are new series. */
  public List<String> leftSides() {
    return identities.stream().filter(DeclaredIdentity::own).map(DeclaredIdentity::left).toList();
  }

  /** The questions as they apply to one dataset, whose levels end with its sample. */
  public Questions about(
      Dataset data, InformationSet known, List<Panel> quarterly, Console console) {
    if (!paths) {
      return Questions.NONE;
    }
    if (!known.hasLevels()) {
      String cause =
          data.source() + " holds transformed values, and paths, scenarios and events need levels";
      if (strict && (draws || !scenarios.isEmpty() || !events.isEmpty())) {
        throw new InputException(cause + ". Give the file of levels");
      }
      console.warn(cause + ", so there are none");
      return Questions.NONE;
    }
    Names names = new Names(data.source(), known.with(known.date(), quarterly), FRED);
    Identities held =
        DeclaredIdentity.resolve(
            identities, names, mistake -> refuse(mistake, console), console::warn);
    Resolver resolver = new Resolver(names, JointForecast.furthestEnd(known.edges().end()));
    ScenarioResolver supposing =
        new ScenarioResolver(resolver, firstUnseen(data, resolver.origin()), shocks, console::warn);
    List<Scenario> all = new ArrayList<>();
    scenarios.forEach(
        (name, supposed) -> attempt(() -> all.add(supposing.scenario(name, supposed)), console));
    List<Event> wanted = new ArrayList<>();
    resolver.sahmRule(console::warn).ifPresent(wanted::add);
    events.forEach(condition -> attempt(() -> wanted.add(resolver.event(condition)), console));
    return new Questions(true, draws, all, wanted, held);
  }

  /**
   * The first period of which nothing is known: after the sample, and not begun before the
   * outlook's day.
   */
  private static Period firstUnseen(Dataset data, Period origin) {
    String day = data.recent().day();
    return day.isEmpty() || !origin.equals(data.panel().span().last())
        ? origin.plus(1)
        : Period.later(
                origin, Period.holding(LocalDate.parse(day).minusDays(1), origin.frequency()))
            .plus(1);
  }

  private void attempt(Runnable resolve, Console console) {
    try {
      resolve.run();
    } catch (InputException e) {
      refuse(e, console);
    }
  }

  private void refuse(InputException mistake, Console console) {
    if (strict) {
      throw mistake;
    }
    console.warn(Notice.Kind.QUESTION.of("a question is left out: " + mistake.getMessage()));
  }
}
