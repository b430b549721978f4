package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.JointForecast;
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

  /** How far paths from an origin must go for these, and for some other periods. */
  public Period end(Period origin, Stream<Period> others) {
    Period furthest =
        Stream.of(
                scenarios.stream().flatMap(Scenario::periods),
                events.stream().flatMap(Event::named),
                others)
            .flatMap(periods -> periods)
            .map(period -> period.as(origin.frequency()))
            .reduce(JointForecast.usualEnd(origin), Period::later);
    return Period.earlier(furthest, JointForecast.furthestEnd(origin));
  }

  /** The series that are named. */
  public Stream<Series> series() {
    return Stream.concat(
        scenarios.stream().flatMap(Scenario::series), events.stream().map(Event::series));
  }
}
