package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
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
    Map<Object, FitContext> byFamily = new HashMap<>();
    for (Candidate candidate : candidates) {
      int place = members.size();
      FitContext context =
          byFamily.computeIfAbsent(
              family(candidate),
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

  /** The candidates of one family share their work, and so need one thread. */
  static Object family(Candidate candidate) {
    return candidate.model().needs() == Needs.WINDOW ? Needs.WINDOW : candidate.model().id();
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

  /** One step of a target's path; NaN where all its weights are 0. */
  double forecast(List<PathTerm> terms, Series series) {
    int target = column(series);
    double sum = 0;
    boolean any = false;
    for (PathTerm term : terms) {
      for (int place = 0; place < term.weights().length; place++) {
        if (term.weights()[place] != 0) {
          sum += term.weights()[place] * member(place).value(target, term.horizon()).forecast();
          any = true;
        }
      }
    }
    return any ? sum : Double.NaN;
  }

  /** What each predictor adds to that step. */
  double[] drivers(List<PathTerm> terms, Series series) {
    return sum(terms, (place, horizon) -> member(place).drivers(column(series), horizon));
  }

  /** The same for its difference from the same estimates on other values. */
  double[] changeFrom(Cohort other, List<PathTerm> terms, Series series) {
    return sum(
        terms,
        (place, horizon) -> member(place).changeFrom(other.member(place), column(series), horizon));
  }

  private double[] sum(List<PathTerm> terms, BiFunction<Integer, Integer, Drivers> drivers) {
    double[] sum = new double[contexts.get(0).data().predictors().width()];
    for (PathTerm term : terms) {
      for (int place = 0; place < term.weights().length; place++) {
        if (term.weights()[place] != 0) {
          Dense.addScaled(
              sum,
              term.weights()[place],
              Arrays.copyOf(drivers.apply(place, term.horizon()).contributions(), sum.length));
        }
      }
    }
    return sum;
  }

  void forgetDrivers() {
    members.forEach(Member::forgetDrivers);
  }
}
