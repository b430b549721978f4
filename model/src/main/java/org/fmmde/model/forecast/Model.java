package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;

/**
 * Anything whose forecasts are reported. A model names the candidates that must be fitted for it,
 * and says how their forecasts make its own. Most models are a {@link Forecaster}, which is its own
 * candidate; the others combine several.
 */
public interface Model extends Serializable {

  /** The model's name, its version, and all else that can change its numbers. */
  Identity identity();

  default ModelId id() {
    return new ModelId(identity().name());
  }

  /** The candidates that must be fitted at every origin. */
  List<Candidate> candidates();

  /**
   * The weight of each of the evidence's candidates in this model's forecast. Where all are 0, the
   * model has no forecast.
   */
  double[] weights(Evidence evidence);

  /** Whether the weights depend on errors at earlier origins, which must then be forecast too. */
  boolean validates();

  /** Whether the benchmark is a special case of this model, as the Clark-West test assumes. */
  default boolean nests(ModelId benchmark) {
    return false;
  }

  /**
   * Whether one fit yields the model's own past errors or draws. Its intervals then come from its
   * joint forecast, and it need not be fitted at earlier origins.
   */
  default boolean hasHindcasts() {
    return false;
  }

  /**
   * Whether an outlook needs its forecasts from earlier origins, for its weights or its intervals.
   */
  default boolean needsPastErrors(boolean hasLevels) {
    return validates() || !(hasLevels && hasHindcasts());
  }

  /**
   * Whether a simple forecast replaces an implausible one in an outlook. A model whose definition
   * is published keeps its numbers, and a note marks them instead.
   */
  default boolean isGuarded() {
    return false;
  }

  /** Whether the model estimates factors, whose number is then reported. */
  default boolean hasFactors() {
    return false;
  }
}
