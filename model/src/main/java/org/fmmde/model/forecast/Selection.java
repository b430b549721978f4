package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;

/**
 * What is reported from the candidates' forecasts.
 *
 * @param reported the origins to report; earlier ones serve only to choose k0 and weights
 */
public record Selection(
    List<Model> models,
    List<Integer> k0Grid,
    List<Integer> horizons,
    Validation validation,
    Combination combination,
    Span reported)
    implements Serializable {

  public Selection withReported(Span origins) {
    return new Selection(models, k0Grid, horizons, validation, combination, origins);
  }

  /** The candidates that must be forecast at every origin, in order. */
  public List<Candidate> candidates() {
    return Candidate.grid(
        models.stream()
            .flatMap(
                model ->
                    model == Model.COMBINED ? combination.members().stream() : Stream.of(model))
            .distinct()
            .toList(),
        k0Grid);
  }

  /** The first origin whose forecasts are needed, given the first that has a window. */
  public Period firstNeeded(Period earliest) {
    boolean choosing = k0Grid.size() > 1 && models.stream().anyMatch(Model::usesK0);
    boolean weighing = models.contains(Model.COMBINED) && combination.byInverseMse();
    return choosing || weighing ? validation.start(reported.first(), earliest) : reported.first();
  }

  /** One target's reported forecasts. */
  public TargetPaths select(List<CandidateForecasts> pieces, Outcomes outcomes) {
    return new TargetPaths(
        outcomes.series(),
        IntStream.range(0, horizons.size())
            .mapToObj(slot -> new History(pieces, this, outcomes, slot).paths())
            .flatMap(List::stream)
            .toList());
  }
}
