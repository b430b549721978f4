package org.fmmde.pipeline.question;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.identity.AccountingIdentity;
import org.fmmde.model.identity.Expression;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;

/**
 * One shock as a config defines it, not yet checked against any data.
 *
 * @param fields each field's items, as they were written
 * @param own whether the user wrote it. A ready-made one may name series that a file lacks
 */
record ShockDefinition(Setting setting, String name, Map<Field, List<String>> fields, boolean own)
    implements Serializable {
  private static final Pattern ENTRY = Pattern.compile("([^.=@]+)\\.([^=]+)=(.*)");
  private static final Pattern GROUP = Pattern.compile("(?i)group\\s*([1-8])");

  /** For how long signs hold where that is not said, in months. */
  private static final int MONTHS = 6;

  private static final int MOST_SIGNS = 30;

  /** What may be said of a shock. */
  enum Field {
    MOVES,
    AFTER,
    RAISES,
    LOWERS,
    MONTHS,
    INSTRUMENT,
    COLUMN,
    SHEET;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Those of a config, and then the ready-made ones that it does not replace. */
  static Map<String, ShockDefinition> all(Settings settings) {
    Map<String, ShockDefinition> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, ShockDefinition> readyMade = read(Settings.readyMade("live"), Map.of());
    all.putAll(readyMade);
    all.putAll(read(settings, readyMade));
    return all;
  }

  private static Map<String, ShockDefinition> read(
      Settings settings, Map<String, ShockDefinition> readyMade) {
    Setting setting = settings.get(Key.SHOCKS);
    Map<String, Map<Field, List<String>>> written = new LinkedHashMap<>();
    for (Setting item : setting.isSet() ? setting.each().toList() : List.<Setting>of()) {
      Matcher parts = ENTRY.matcher(item.text());
      if (!parts.matches()) {
        throw item.problem(
            Text.quote(item.text())
                + " is not part of a shock. Write each as 'name: {moves: FEDFUNDS, lowers: [CPIAUCSL]}'");
      }
      Field field = item.part(parts.group(2)).choice(List.of(Field.values()));
      Setting value = item.part(parts.group(3));
      written
          .computeIfAbsent(parts.group(1).strip(), unused -> new EnumMap<>(Field.class))
          .computeIfAbsent(field, unused -> new ArrayList<>())
          .add(
              field == Field.INSTRUMENT && value.isSet()
                  ? settings.locate(value.locations().get(0))
                  : parts.group(3).strip());
    }
    Map<String, ShockDefinition> all = new LinkedHashMap<>();
    written.forEach(
        (name, fields) -> {
          boolean same =
              readyMade.isEmpty()
                  || (readyMade.containsKey(name) && readyMade.get(name).fields.equals(fields));
          all.put(name, new ShockDefinition(setting, name, fields, !same).checked());
        });
    return all;
  }

  private ShockDefinition checked() {
    if (one(Field.MOVES).isEmpty()) {
      throw problem("say what its size is measured by, such as 'moves: FEDFUNDS'");
    }
    int signs = items(Field.RAISES).size() + items(Field.LOWERS).size();
    if (signs > 0 && one(Field.INSTRUMENT).isPresent()) {
      throw problem("it has both signs and an instrument. Keep one of them");
    }
    if (signs > MOST_SIGNS) {
      throw problem("it has more than " + MOST_SIGNS + " signs, which is the limit");
    }
    months();
    return this;
  }

  private List<String> items(Field field) {
    return fields.getOrDefault(field, List.of());
  }

  /** Of several values, the last counts. */
  private Optional<String> one(Field field) {
    return items(field).stream().reduce((earlier, later) -> later).filter(text -> !text.isEmpty());
  }

  private int months() {
    return one(Field.MONTHS).map(text -> setting.part(text).integer(1, 24)).orElse(MONTHS);
  }

  private InputException problem(String cause) {
    return setting.problem("the shock " + Text.quote(name) + ": " + cause);
  }

  /** The shock in some data. */
  Shock resolve(Names names, Console console) {
    try {
      return shock(names, console);
    } catch (InputException e) {
      throw problem(
          e.getMessage()
              + (Settings.readyMade("live").get(Key.SHOCKS).items().stream()
                      .anyMatch(item -> item.startsWith(name + "."))
                  ? " (the ready-made "
                      + name
                      + " shock is for FRED-MD: for your own series, define one under another name)"
                  : ""));
    }
  }

  private Shock shock(Names names, Console console) {
    String text = one(Field.MOVES).orElseThrow();
    Expression measure = names.find(text).isPresent() ? names.expression(text) : names.parse(text);
    Map<Series, Double> moves = weights(measure, names);
    Map<Series, Integer> signs = new LinkedHashMap<>();
    series(Field.RAISES, names, console).forEach(series -> signs.put(series, 1));
    for (Series series : series(Field.LOWERS, names, console)) {
      if (signs.put(series, -1) != null) {
        throw new InputException(
            "it both raises and lowers " + series.name() + ". Keep one of them");
      }
    }
    if (signs.isEmpty() && !(items(Field.RAISES).isEmpty() && items(Field.LOWERS).isEmpty())) {
      throw new InputException(names.source() + " has none of the series that its signs name");
    }
    Frequency frequency = names.known().levels().frequency();
    return new Shock(
        name,
        measure instanceof Expression.Term term ? term.of().name() : text,
        moves,
        measure instanceof Expression.Term term && term.of().tcode().isProportional(),
        series(Field.AFTER, names, console).stream()
            .filter(series -> !moves.containsKey(series))
            .distinct()
            .toList(),
        signs,
        (months() * frequency.perYear() + 11) / 12,
        one(Field.INSTRUMENT)
            .map(file -> Instrument.read(file, one(Field.SHEET), one(Field.COLUMN), frequency))
            .orElse(Map.of()));
  }

  /** What the measure gains, at its latest value, for a unit on each series' coordinate. */
  private static Map<Series, Double> weights(Expression measure, Names names) {
    measure.series().forEach(names::requireInPanel);
    if (measure instanceof Expression.Term term) {
      return Map.of(term.of(), 1.0);
    }
    Period last =
        measure.series().stream()
            .flatMap(series -> names.known().last(series).stream())
            .reduce(Period::earlier)
            .orElse(names.known().edges().end());
    Expression.Values at = AccountingIdentity.published(names.known(), last);
    Map<Series, Double> weights = new LinkedHashMap<>();
    for (Series series : measure.current()) {
      weights.put(
          series,
          measure.slope(at, series) * (series.tcode().isProportional() ? at.of(series, 0)[0] : 1));
    }
    if (weights.isEmpty() || !weights.values().stream().allMatch(Double::isFinite)) {
      throw new InputException("what it moves has no value in " + last);
    }
    return weights;
  }

  private List<Series> series(Field field, Names names, Console console) {
    List<Series> all = new ArrayList<>();
    List<String> items =
        items(field).stream()
            .flatMap(
                item ->
                    names.find(item).isPresent()
                        ? Stream.of(item)
                        : Arrays.stream(item.split(",")).map(String::strip))
            .toList();
    for (String item : items) {
      Matcher group = GROUP.matcher(item);
      if (field == Field.AFTER && group.matches()) {
        int number = Integer.parseInt(group.group(1));
        List<Series> panel = names.known().levels().series();
        List<String> others =
            panel.stream()
                .filter(series -> series.group() == Series.NO_GROUP)
                .map(Series::name)
                .toList();
        if (!others.isEmpty()) {
          console.warn(
              "the "
                  + name
                  + " shock names groups of FRED-MD, and these series are in none, so they may answer at once: "
                  + Text.some(others));
        }
        panel.stream().filter(series -> series.group() == number).forEach(all::add);
      } else if (own || names.find(item).isPresent()) {
        all.add(names.requireInPanel(names.panel(item).series(0)));
      } else {
        console.warn(
            "the "
                + name
                + " shock assumes nothing of "
                + item
                + ", which "
                + names.source()
                + " lacks");
      }
    }
    return all;
  }
}
