package org.fmmde.pipeline.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A chart, or several among which the reader chooses. {@code report.js} draws them.
 *
 * @param menus what is chosen, such as the series and the horizon
 * @param views a chart for each set of choices
 * @param withLosses whether a second chart shows each model's cumulative loss against the AR, from
 *     the first one's lines
 */
public record Figure(
    String title, List<String> menus, Map<List<String>, Chart> views, boolean withLosses)
    implements Report.Block {
  public static Figure of(String title, String... menus) {
    return new Figure(title, List.of(menus), new LinkedHashMap<>(), false);
  }

  public void add(Chart chart, Object... choices) {
    views.put(Arrays.stream(choices).map(String::valueOf).toList(), chart);
  }
}
