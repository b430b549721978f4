package org.fmmde.pipeline.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;

/** What was read of some weekly and daily series. */
public record DatedInspection(List<DatedSeries> all) {
  /** A line for each. */
  public String text() {
    return all.stream()
        .map(
            one ->
                Text.format(
                    "%s: %s, %s..%s (%s), last at %s%s",
                    one.name(),
                    one.cadence(),
                    one.first(),
                    one.last(),
                    Text.count(one.values().length, "value"),
                    Text.figure(one.latest()),
                    one.twin().isEmpty() ? "" : ", the twin of " + one.twin()))
        .collect(Collectors.joining("\n"));
  }

  public ObjectNode addTo(ObjectNode root) {
    ArrayNode dated = root.putArray("dated");
    for (DatedSeries one : all) {
      dated
          .addObject()
          .put("name", one.name())
          .put("cadence", one.cadence().toString())
          .put("first", one.first().toString())
          .put("last", one.last().toString())
          .put("values", one.values().length)
          .put("twin", one.twin().isEmpty() ? null : one.twin());
    }
    return root;
  }
}
