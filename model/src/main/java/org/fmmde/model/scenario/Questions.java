package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.identity.Identities;

/**
 * What is asked of one vintage beyond its outlook.
 *
 * @param paths whether paths are wanted at all, without which there are no scenarios or events
 * @param draws whether every draw of them is wanted too
 */
public record Questions(
    boolean paths,
    boolean draws,
    List<Scenario> scenarios,
    List<Event> events,
    Identities identities)
    implements Serializable {
  public static final Questions NONE =
      new Questions(false, false, List.of(), List.of(), Identities.NONE);

  /** The series that are named. */
  public Stream<Series> series() {
    return Stream.concat(
        scenarios.stream().flatMap(Scenario::series), events.stream().map(Event::series));
  }
}
