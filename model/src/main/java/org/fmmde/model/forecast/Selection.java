package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;

/**
 * What is reported from the candidates' forecasts.
 *
 * @param reported the origins to report; earlier ones serve only to choose k0 and weights
 */
public record Selection(Lineup lineup, List<Integer> horizons, Validation validation, Span reported)
    implements Serializable {

  /** The first origin whose forecasts are needed, given the first that has a window. */
  public Period firstNeeded(Period earliest) {
    return lineup.models().stream().anyMatch(Model::validates)
        ? validation.start(reported.first(), earliest)
        : reported.first();
  }

  /** One target's reported forecasts. */
  public TargetPaths select(List<CandidateForecasts> pieces, Outcomes outcomes) {
    return new TargetPaths(
        outcomes.series(),
        IntStream.range(0, horizons.size())
            .mapToObj(slot -> new History(pieces, this, outcomes, slot).paths(lineup.models()))
            .flatMap(List::stream)
            .toList());
  }
}
