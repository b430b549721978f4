package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.GuardedFit;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.kernel.Dense;

/** Some candidates, as they forecast the series that end in one period. */
final class Cohort {
  private final Period origin;
  private final Map<Series, Integer> columns = new HashMap<>();
  private final List<FitContext> contexts = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();

  /** Where a cohort gets estimates that were made for another. */
  @FunctionalInterface
  interface Estimates {
    Estimates NONE = (place, data) -> Optional.empty();

    /** Those of the candidate at a place, on some data; nothing where it must be fitted to them. */
    Optional<GuardedFit> over(int place, Window data);
  }

  /** Prepares for a frame's targets, whose fits' costly parts a memory may hold already. */
  Cohort(
      List<Candidate> candidates,
      InformationSet data,
      Frame frame,
      Period origin,
      Memory.Source memory,
      Estimates estimates) {
    this.origin = origin;
    Map<Needs, FitContext> byNeeds = new EnumMap<>(Needs.class);
    for (Candidate candidate : candidates) {
      int place = members.size();
      FitContext context =
          byNeeds.computeIfAbsent(
              candidate.model().needs(),
              unused -> {
                Window window = frame.cut(data, candidate.model().needs(), origin);
                return new FitContext(window, memory.of(window));
              });
      contexts.add(context);
      members.add(
          new Member(
              () -> estimates.over(place, context.data()).orElseGet(() -> candidate.fit(context))));
    }
    contexts
        .get(0)
        .data()
        .targets()
        .series()
        .forEach(series -> columns.put(series, columns.size()));
  }

  Period origin() {
    return origin;
  }

  FitContext context(int place) {
    return contexts.get(place);
  }

  Member member(int place) {
    return members.get(place);
  }

  /** A target's place in each fit's forecasts. */
  int column(Series target) {
    return Objects.requireNonNull(columns.get(target));
  }

  /** A weighted sum of the candidates' forecasts of a target; NaN where all its weights are 0. */
  double forecast(double[] weights, Series series, int horizon) {
    double sum = 0;
    for (int place = 0; place < weights.length; place++) {
      sum +=
          weights[place] == 0 ? 0 : weights[place] * member(place).value(column(series), horizon);
    }
    return Dense.dot(weights, weights) > 0 ? sum : Double.NaN;
  }

  /** What each predictor adds to that sum. */
  double[] drivers(double[] weights, Series series, int horizon) {
    return sum(weights, place -> member(place).drivers(column(series), horizon));
  }

  /** The same for its difference from the same estimates on other values. */
  double[] changeFrom(Cohort other, double[] weights, Series series, int horizon) {
    return sum(
        weights, place -> member(place).changeFrom(other.member(place), column(series), horizon));
  }

  private double[] sum(double[] weights, IntFunction<Drivers> drivers) {
    double[] sum = new double[contexts.get(0).data().predictors().width()];
    for (int place = 0; place < weights.length; place++) {
      if (weights[place] != 0) {
        Dense.addScaled(
            sum, weights[place], Arrays.copyOf(drivers.apply(place).contributions(), sum.length));
      }
    }
    return sum;
  }

  void forgetDrivers() {
    members.forEach(Member::forgetDrivers);
  }
}
