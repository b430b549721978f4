package org.fmmde.pipeline.scope;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Which rows and series the user has asked for.
 *
 * @param headlineGiven whether the headline series are the user's own, and not the default
 * @param labelled the series that the config gives a title, a unit or a measure
 * @param start null where the data decides, as is {@code end}. An Optional would not be
 *     serialisable.
 */
public record ScopeOptions(
    SeriesChoice series,
    SeriesChoice targets,
    List<String> headline,
    boolean headlineGiven,
    List<String> labelled,
    @Nullable Placed<Period> start,
    @Nullable Placed<Period> end,
    boolean raggedEdge,
    int longestGap)
    implements Serializable {

  /** How some series are chosen: by a word that stands for a set of them, or by their names. */
  public enum Rule {
    ALL,
    PAPER,
    HEADLINE,
    LISTED
  }

  /**
   * A choice of series.
   *
   * @param words the names that were listed, or else the rule's one word
   */
  public record SeriesChoice(Rule rule, Placed<List<String>> words) implements Serializable {
    static SeriesChoice of(Setting setting, Rule... allowed) {
      return new SeriesChoice(
          Arrays.stream(allowed)
              .filter(rule -> setting.is(rule.name()))
              .findFirst()
              .orElse(Rule.LISTED),
          setting.placed(setting.items()));
    }
  }

  /** Reads the settings, and checks all that does not depend on the data. */
  public static ScopeOptions of(Settings settings) {
    return new ScopeOptions(
        SeriesChoice.of(settings.get(Key.DATA_SERIES), Rule.ALL, Rule.PAPER),
        SeriesChoice.of(settings.get(Key.TARGETS), Rule.ALL, Rule.HEADLINE),
        settings.get(Key.HEADLINE).items(),
        settings.hasOwn(Key.HEADLINE),
        Labels.named(settings),
        settings.get(Key.DATA_START).ifSet(Period::parse).orElse(null),
        settings.get(Key.DATA_END).ifSet(Period::parse).orElse(null),
        settings.get(Key.CLEANING_RAGGED_EDGE).flag(),
        new MethodSettings(settings).cleaning().longestGap());
  }

  /** The same choice without some names, which are of series that no file holds. */
  public ScopeOptions without(List<String> names) {
    UnaryOperator<List<String>> others =
        all ->
            all.stream().filter(name -> names.stream().noneMatch(name::equalsIgnoreCase)).toList();
    Placed<List<String>> words = targets.words();
    return new ScopeOptions(
        series,
        new SeriesChoice(
            targets.rule(), new Placed<>(others.apply(words.value()), words.key(), words.place())),
        others.apply(headline),
        headlineGiven,
        others.apply(labelled),
        start,
        end,
        raggedEdge,
        longestGap);
  }

  /** The choice of predictors as one word, whatever the order and letter case of a list. */
  public String seriesKey() {
    return series.words().value().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .sorted()
        .collect(Collectors.joining(","));
  }
}
