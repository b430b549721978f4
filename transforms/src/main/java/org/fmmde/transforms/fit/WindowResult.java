package org.fmmde.transforms.fit;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.OriginForecasts;
import org.jspecify.annotations.Nullable;

/**
 * What one task found at one origin.
 *
 * @param vintage the key of the task's vintage
 * @param treatments what cleaning did to the window; present in one task of each window
 * @param kept the costly parts of the fits, by their keys, for a later stage that fits again
 */
public record WindowResult(
    int vintage,
    OriginForecasts forecasts,
    @Nullable List<Treatment> treatments,
    Map<String, Map<String, double[][]>> kept)
    implements Serializable {

  /** What some tasks kept, so that fitting their windows again is cheap. */
  public static Memory.Source keptIn(List<WindowResult> results) {
    Map<Period, Map<String, Map<String, double[][]>>> byOrigin = new HashMap<>();
    results.forEach(
        one ->
            byOrigin.computeIfAbsent(one.origin(), unused -> new HashMap<>()).putAll(one.kept()));
    return window ->
        new StoredMemory(
            window, Optional.empty(), byOrigin.getOrDefault(window.origin(), Map.of()), false);
  }

  public Period origin() {
    return forecasts.origin();
  }
}
