package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;

/**
 * The weights that past errors chose for models' candidates. They are part of a fit, and a model
 * whose weights are fixed has none.
 */
public record ChosenWeights(List<ChosenWeights.Weight> all) implements Serializable {
  public static final ChosenWeights NONE = new ChosenWeights(List.of());

  /**
   * One candidate's weight in one model's forecast.
   *
   * @param candidate its {@link Candidate#key}
   */
  public record Weight(ModelId model, String target, int horizon, String candidate, double weight)
      implements Serializable {}

  /** Those behind some forecasts. */
  public static ChosenWeights of(Lineup lineup, List<HorizonForecast> forecasts) {
    List<Weight> all = new ArrayList<>();
    for (HorizonForecast one : forecasts) {
      double[] weights = lineup.model(one.model()).validates() ? one.weights() : new double[0];
      for (int place = 0; place < weights.length; place++) {
        if (weights[place] != 0) {
          String candidate = lineup.candidates().get(place).key();
          all.add(
              new Weight(
                  one.model(), one.target().name(), one.horizon(), candidate, weights[place]));
        }
      }
    }
    return new ChosenWeights(all);
  }

  public ChosenWeights only(ModelId model) {
    return new ChosenWeights(all.stream().filter(one -> one.model().equals(model)).toList());
  }

  /**
   * By target and then by horizon, the weight that a model gives to each of a lineup's candidates.
   */
  Map<String, NavigableMap<Integer, double[]>> byTarget(Lineup lineup, ModelId model) {
    List<String> keys = lineup.candidates().stream().map(Candidate::key).toList();
    Map<String, NavigableMap<Integer, double[]>> byTarget = new HashMap<>();
    for (Weight one : only(model).all()) {
      double[] weights =
          byTarget
              .computeIfAbsent(one.target(), unused -> new TreeMap<>())
              .computeIfAbsent(one.horizon(), unused -> new double[keys.size()]);
      weights[keys.indexOf(one.candidate())] = one.weight();
    }
    return byTarget;
  }
}
