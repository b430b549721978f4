package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;

/**
 * What is asked of one vintage beyond its outlook.
 *
 * @param paths whether paths are wanted at all, without which there are no scenarios or events
 */
public record Questions(boolean paths, List<Scenario> scenarios, List<Event> events)
    implements Serializable {
  public static final Questions NONE = new Questions(false, List.of(), List.of());

  /** The series that are named. */
  public Stream<Series> series() {
    return Stream.concat(
        scenarios.stream()
            .flatMap(scenario -> scenario.values().stream())
            .map(Scenario.Value::series),
        events.stream().map(Event::series));
  }
}
