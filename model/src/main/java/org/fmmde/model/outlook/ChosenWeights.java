package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Model;

/**
 * The weights that past errors chose for a model's candidates. They are part of its fit, and a
 * model whose weights are fixed has none.
 *
 * @param byTarget by a target's name and then by horizon, the weight of each candidate in the
 *     lineup
 */
public record ChosenWeights(Map<String, NavigableMap<Integer, double[]>> byTarget)
    implements Serializable {
  public static final ChosenWeights NONE = new ChosenWeights(Map.of());

  /** Those behind a model's forecasts among some. */
  public static ChosenWeights of(Model model, List<HorizonForecast> forecasts) {
    Map<String, NavigableMap<Integer, double[]>> byTarget = new LinkedHashMap<>();
    for (HorizonForecast one : forecasts) {
      if (model.validates() && one.model().equals(model.id())) {
        byTarget
            .computeIfAbsent(one.target().name(), unused -> new TreeMap<>())
            .put(one.horizon(), one.weights());
      }
    }
    return new ChosenWeights(byTarget);
  }

  /** Those of the next horizon that was validated, or else of the longest. */
  Optional<double[]> at(Series target, int horizon) {
    return Optional.ofNullable(byTarget.get(target.name()))
        .map(
            all ->
                Objects.requireNonNullElse(all.ceilingEntry(horizon), all.lastEntry()).getValue());
  }
}
