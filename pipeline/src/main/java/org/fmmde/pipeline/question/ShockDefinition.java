package org.fmmde.pipeline.question;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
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
import org.jspecify.annotations.Nullable;

/**
 * One shock as a config defines it, not yet checked against any data.
 *
 * @param moves what its size is measured by
 * @param after the series that do not answer within the period
 * @param months for how long its signs hold
 * @param own whether the user wrote it. A ready-made one may name series that a file lacks
 */
record ShockDefinition(
    Setting setting,
    String name,
    String moves,
    List<String> after,
    List<String> raises,
    List<String> lowers,
    int months,
    @Nullable Instrument instrument,
    boolean own)
    implements Serializable {
  private static final Pattern GROUP = Pattern.compile("(?i)group\\s*([1-8])");
  private static final int USUAL_MONTHS = 6;
  private static final int MOST_SIGNS = 30;

  /** Those of a config, and then the ready-made ones that it does not replace. */
  static Map<String, ShockDefinition> all(Settings settings) {
    Map<String, Setting> readyMade = readyMade();
    Map<String, ShockDefinition> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map<String, Setting> written : List.of(readyMade, settings.get(Key.SHOCKS).entries())) {
      written.forEach(
          (name, fields) -> {
            boolean own =
                !readyMade.containsKey(name) || !readyMade.get(name).parts().equals(fields.parts());
            all.put(name, of(name, fields, own, settings).checked());
          });
    }
    return all;
  }

  private static Map<String, Setting> readyMade() {
    return Settings.readyMade(Settings.LIVE).get(Key.SHOCKS).entries();
  }

  private static ShockDefinition of(String name, Setting fields, boolean own, Settings settings) {
    fields.requireFields(
        "moves", "after", "raises", "lowers", "months", "instrument", "column", "sheet");
    UnaryOperator<String> text = field -> fields.field(field).last().map(Setting::text).orElse("");
    return new ShockDefinition(
        fields,
        name,
        text.apply("moves"),
        fields.field("after").parts(),
        fields.field("raises").parts(),
        fields.field("lowers").parts(),
        fields.field("months").last().map(months -> months.integer(1, 24)).orElse(USUAL_MONTHS),
        fields
            .field("instrument")
            .last()
            .map(
                file ->
                    new Instrument(
                        settings.locate(file.locations().get(0)),
                        text.apply("sheet"),
                        text.apply("column")))
            .orElse(null),
        own);
  }

  private ShockDefinition checked() {
    if (name.matches(".*[@=].*")) {
      throw problem("a name may not hold @ or =. Choose another");
    }
    if (moves.isEmpty()) {
      throw problem("say what its size is measured by, such as 'moves: FEDFUNDS'");
    }
    int signs = raises.size() + lowers.size();
    if (signs > 0 && instrument != null) {
      throw problem("it has both signs and an instrument. Keep one of them");
    }
    if (signs > MOST_SIGNS) {
      throw problem("it has more than " + MOST_SIGNS + " signs, which is the limit");
    }
    return this;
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
              + (readyMade().containsKey(name)
                  ? " (the ready-made "
                      + name
                      + " shock is for FRED-MD: for your own series, define one under another name)"
                  : ""));
    }
  }

  private Shock shock(Names names, Console console) {
    Expression measure =
        names.find(moves).isPresent() ? names.expression(moves) : names.parse(moves);
    Map<Series, Double> weights = weights(measure, names);
    Map<Series, Integer> signs = new LinkedHashMap<>();
    series(raises, false, names, console).forEach(series -> signs.put(series, 1));
    for (Series series : series(lowers, false, names, console)) {
      if (signs.put(series, -1) != null) {
        throw new InputException(
            "it both raises and lowers " + series.name() + ". Keep one of them");
      }
    }
    if (signs.isEmpty() && !(raises.isEmpty() && lowers.isEmpty())) {
      throw new InputException(names.source() + " has none of the series that its signs name");
    }
    Frequency frequency = names.known().levels().frequency();
    return new Shock(
        name,
        measure instanceof Expression.Term term ? term.of().name() : moves,
        weights,
        measure instanceof Expression.Term term && term.of().tcode().isProportional(),
        series(after, true, names, console).stream()
            .filter(series -> !weights.containsKey(series))
            .distinct()
            .toList(),
        signs,
        (months * frequency.perYear() + 11) / 12,
        instrument == null ? Map.of() : instrument.read(frequency));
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

  private List<Series> series(List<String> written, boolean groups, Names names, Console console) {
    List<Series> all = new ArrayList<>();
    List<String> items =
        written.stream()
            .flatMap(
                item ->
                    names.find(item).isPresent()
                        ? Stream.of(item)
                        : Arrays.stream(item.split(",")).map(String::strip))
            .toList();
    for (String item : items) {
      Matcher group = GROUP.matcher(item);
      if (groups && group.matches()) {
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
