package org.fmmde.pipeline.scope;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Which rows and series the user has asked for.
 *
 * @param headline as it was written, since only the data can say which commas are inside a name
 * @param headlineGiven whether the headline series are the user's own, and not the default
 * @param labelled the series that the config gives a title, a unit or a measure
 * @param start null where the data decides, as is {@code end}. An Optional would not be
 *     serialisable.
 */
public record ScopeOptions(
    SeriesChoice series,
    SeriesChoice targets,
    Setting headline,
    boolean headlineGiven,
    List<String> labelled,
    GivenBounds bounds,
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
  public record SeriesChoice(Rule rule, Setting words) implements Serializable {
    static SeriesChoice of(Setting setting, Rule... allowed) {
      setting.items();
      Optional<Rule> named =
          Arrays.stream(allowed).filter(one -> setting.is(one.name())).findFirst();
      return new SeriesChoice(named.orElse(Rule.LISTED), setting);
    }

    /** The names, of which some of a dataset's may hold commas. */
    public Placed<List<String>> among(List<String> names) {
      return words.placed(words.parts().isEmpty() ? List.of() : words.items(names));
    }
  }

  /** Reads the settings, and checks all that does not depend on the data. */
  public static ScopeOptions of(Settings settings) {
    return new ScopeOptions(
        SeriesChoice.of(settings.get(Key.DATA_SERIES), Rule.ALL, Rule.PAPER),
        SeriesChoice.of(settings.get(Key.TARGETS), Rule.ALL, Rule.HEADLINE),
        settings.get(Key.HEADLINE),
        settings.hasOwn(Key.HEADLINE),
        Labels.named(settings),
        GivenBounds.of(settings),
        settings.get(Key.DATA_START).ifSet(Period::parse).orElse(null),
        settings.get(Key.DATA_END).ifSet(Period::parse).orElse(null),
        settings.get(Key.CLEANING_RAGGED_EDGE).flag(),
        new MethodSettings(settings).cleaning().longestGap());
  }

  /** The headline series, of which some of a dataset's may hold commas. */
  List<String> headlineAmong(List<String> names) {
    return headline.parts().isEmpty() ? List.of() : headline.items(names);
  }

  /** The same choice without some names, which are of series that a dataset's files do not hold. */
  public ScopeOptions without(List<String> absent, List<String> names) {
    UnaryOperator<List<String>> others =
        all ->
            all.stream().filter(name -> absent.stream().noneMatch(name::equalsIgnoreCase)).toList();
    UnaryOperator<Setting> rest =
        words -> new Setting(words.key(), others.apply(words.items(names)), true, words.place());
    return new ScopeOptions(
        series,
        new SeriesChoice(targets.rule(), rest.apply(targets.words())),
        rest.apply(headline),
        headlineGiven,
        others.apply(labelled),
        bounds,
        start,
        end,
        raggedEdge,
        longestGap);
  }

  /** The targets that are listed by name, and that a dataset lacks. */
  public List<String> absentTargets(Dataset data) {
    return targets.rule() != Rule.LISTED
        ? List.of()
        : targets.among(data.names()).value().stream()
            .filter(name -> data.find(name).or(() -> data.findQuarterly(name)).isEmpty())
            .toList();
  }

  /** The choice of predictors as one word, whatever the order and letter case of a list. */
  public String seriesKey() {
    return series.words().items().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .sorted()
        .collect(Collectors.joining(","));
  }
}
