package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;

/**
 * What is reported from the candidates' forecasts.
 *
 * @param reported the origins to report; earlier ones serve only to choose k0
 */
public record Selection(
    List<Model> models,
    List<Integer> k0Grid,
    List<Integer> horizons,
    Validation validation,
    Span reported)
    implements Serializable {

  /** The candidates that must be forecast at every origin. */
  public List<Candidate> candidates() {
    return Candidate.grid(models, k0Grid);
  }

  /** The first origin whose forecasts are needed, given the first that has a window. */
  public Period firstNeeded(Period earliest) {
    boolean choosing = k0Grid.size() > 1 && models.stream().anyMatch(Model::usesK0);
    return choosing ? validation.start(reported.first(), earliest) : reported.first();
  }

  /** One target's reported forecasts. */
  public TargetPaths select(List<CandidateForecasts> pieces, Outcomes outcomes) {
    return new TargetPaths(
        outcomes.series(),
        IntStream.range(0, horizons.size())
            .mapToObj(slot -> new History(pieces, candidates(), outcomes, horizons.get(slot), slot))
            .flatMap(history -> history.select(models, validation, reported).stream())
            .toList());
  }
}
