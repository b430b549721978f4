package org.fmmde.pipeline.scope;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Range;
import org.fmmde.model.data.Series;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;

/** The bounds that a config gives its series, under {@code series.NAME.bounds}. */
record GivenBounds(Map<String, Placed<Range>> byName) implements Serializable {

  static GivenBounds of(Settings settings) {
    Map<String, Placed<Range>> all = new LinkedHashMap<>();
    settings
        .get(Key.SERIES)
        .entries()
        .forEach(
            (name, fields) -> {
              Setting bounds = fields.field("bounds");
              if (bounds.isSet()) {
                all.put(name, bounds.placed(bounds.is("none") ? Range.ALL : range(bounds)));
              }
            });
    return new GivenBounds(all);
  }

  private static Range range(Setting bounds) {
    // After --set, the list is text, which may have its brackets.
    List<Setting> ends =
        bounds.parts().stream()
            .flatMap(part -> Arrays.stream(part.split(",", -1)))
            .map(end -> bounds.part(StringUtils.strip(end, "[] ")))
            .toList();
    if (ends.size() == 2) {
      Range range =
          new Range(end(ends.get(0), Range.ALL.low()), end(ends.get(1), Range.ALL.high()));
      if (range.low() < range.high()) {
        return range;
      }
    }
    throw bounds.problem(
        "bounds are a lower and a higher number, such as [0, 100]. Write none for either, or for both");
  }

  private static double end(Setting end, double none) {
    return end.is("none") ? none : end.number(-1e100, 1e100);
  }

  /** The same data, with these bounds on its series. */
  Dataset apply(Dataset data) {
    Map<String, Placed<Range>> found = new HashMap<>();
    byName.forEach(
        (name, range) -> Dataset.find(name, data.names()).ifPresent(own -> found.put(own, range)));
    return found.isEmpty() || data.transformed()
        ? data
        : data.map(
            panel ->
                Panel.of(
                    panel.span(),
                    panel.split().stream()
                        .map(one -> bounded(one, found, data.source()))
                        .toList()));
  }

  private static Column bounded(Panel one, Map<String, Placed<Range>> all, String source) {
    Series series = one.series(0);
    Placed<Range> given = all.get(series.name());
    double[] values = one.values(0);
    for (int t = 0; given != null && t < values.length; t++) {
      if (!Double.isNaN(values[t]) && !given.value().contains(values[t])) {
        throw given.problem(
            Text.format(
                "%s is %s in %s in %s, which is outside its bounds. Widen them, or mend the value",
                series.name(), Text.figure(values[t]), one.span().first().plus(t), source));
      }
    }
    return Column.of(given == null ? series : series.within(given.value()), values);
  }
}
