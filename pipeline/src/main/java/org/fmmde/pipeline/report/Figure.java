package org.fmmde.pipeline.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A chart, or several of a kind. {@code report.js} draws them.
 *
 * @param menus what is chosen, such as the series and the horizon
 * @param views a chart for each set of choices
 */
public record Figure(String title, List<String> menus, Map<List<String>, Chart> views, Style style)
    implements Report.Block {

  /** How the page shows the views. */
  public enum Style {
    /** One at a time, chosen from menus. */
    MENUS,
    /** The same, above each model's cumulative loss against the AR, from the view's lines. */
    WITH_LOSSES,
    /** All at once and small, each under its one choice. */
    GRID,
    /** One at a time. Its choices are a title, a measure, and more words that find the title. */
    SEARCH
  }

  public static Figure of(String title, String... menus) {
    return of(Style.MENUS, title, menus);
  }

  public static Figure of(Style style, String title, String... menus) {
    return new Figure(title, List.of(menus), new LinkedHashMap<>(), style);
  }

  @Override
  public boolean isEmpty() {
    return views.isEmpty();
  }

  public void add(Chart chart, Object... choices) {
    views.put(Arrays.stream(choices).map(String::valueOf).toList(), chart);
  }
}
