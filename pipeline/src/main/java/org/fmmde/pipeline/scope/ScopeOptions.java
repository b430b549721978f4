package org.fmmde.pipeline.scope;

import java.io.Serializable;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;

/** Which rows and series the user has asked for. */
public record ScopeOptions(
    Setting series,
    Setting targets,
    Setting headline,
    boolean headlineGiven,
    Setting start,
    Setting end,
    boolean raggedEdge,
    int longestGap)
    implements Serializable {

  public static ScopeOptions of(Settings settings) {
    return new ScopeOptions(
        settings.get(Key.DATA_SERIES),
        settings.get(Key.TARGETS),
        settings.get(Key.HEADLINE),
        settings.has(Key.HEADLINE),
        settings.get(Key.DATA_START),
        settings.get(Key.DATA_END),
        settings.get(Key.CLEANING_RAGGED_EDGE).flag(),
        new MethodSettings(settings).cleaning().longestGap());
  }

  /** The choice of predictors as one word, whatever the order and letter case of a list. */
  public String seriesKey() {
    return series.items().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .sorted()
        .collect(Collectors.joining(","));
  }
}
