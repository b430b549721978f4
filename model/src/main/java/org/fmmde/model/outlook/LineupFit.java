package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Evidence;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.models.bvar.StructuralVar;
import org.fmmde.model.models.bvar.UnidentifiedShock;
import org.jspecify.annotations.Nullable;

/** A lineup's candidates as fitted at one origin. Each is fitted when it is first needed. */
public final class LineupFit {
  private final Lineup lineup;
  private final Period origin;
  private final Function<Needs, FitContext> start;
  private final Map<Needs, FitContext> contexts = new EnumMap<>(Needs.class);
  private final Map<ModelId, int[]> places = new HashMap<>();
  private final Map<Integer, Fit> fits = new HashMap<>();
  private final Map<Slot, List<Drivers>> drivers = new HashMap<>();

  private final Map<Slot, List<Drivers>> changes = new HashMap<>();
  private final Map<Slot, Forecasts> forecasts = new HashMap<>();

  private final Map<Cell, One> cells = new HashMap<>();
  private final Map<Series, Integer> columns = new HashMap<>();

  private @Nullable Fit fallback;
  private @Nullable StructuralVar structure;

  /** The one whose estimates are kept; null to estimate them. */
  private @Nullable LineupFit estimates;

  private record Slot(int candidate, int horizon) {}

  /** The fits to a frame of some data, whose costly parts a memory may hold already. */
  LineupFit(Lineup lineup, InformationSet data, Frame frame, Period origin, Memory.Source memory) {
    this.lineup = lineup;
    this.origin = origin;
    start =
        needs -> {
          Window window = frame.cut(data, needs, origin);
          return new FitContext(window, memory.of(window));
        };
  }

  /** These estimates, forecasting from other data. A model that cannot do so is fitted to them. */
  LineupFit appliedTo(InformationSet data, Frame frame, Period other) {
    LineupFit applied = new LineupFit(lineup, data, frame, other, window -> Memory.NONE);
    applied.estimates = this;
    return applied;
  }

  public Period origin() {
    return origin;
  }

  private FitContext context(Needs needs) {
    return contexts.computeIfAbsent(needs, start);
  }

  /** The series that drivers refer to. */
  public List<Series> predictors() {
    return context(Needs.WINDOW).data().predictors().series();
  }

  /** The targets, in the order of each fit's forecasts. */
  public List<Series> targets() {
    return context(Needs.WINDOW).data().targets().series();
  }

  /** The fit of the candidate at a place in the lineup. */
  public Fit fit(int place) {
    return fits.computeIfAbsent(place, this::estimate);
  }

  private Fit estimate(int place) {
    Candidate candidate = lineup.candidates().get(place);
    FitContext context = context(candidate.model().needs());
    return Optional.ofNullable(estimates)
        .flatMap(kept -> kept.fit(place).applyTo(context.data()))
        .orElseGet(() -> candidate.fit(context));
  }

  /** Fits every candidate that has some weight. */
  public void fitAll(double[] weights) {
    IntStream.range(0, weights.length).filter(place -> weights[place] != 0).forEach(this::fit);
  }

  /** One target's forecast by one candidate, and its {@link Forecasts#tolerance}. */
  private record One(double value, double tolerance) {}

  private record Cell(int candidate, int horizon, int target) {}

  private One one(int place, int horizon, int target) {
    return cells.computeIfAbsent(
        new Cell(place, horizon, target),
        unused -> {
          Optional<Forecasts> alone = fit(place).forecastAlone(target, horizon);
          Forecasts some =
              alone.orElseGet(
                  () ->
                      forecasts.computeIfAbsent(
                          new Slot(place, horizon), slot -> fit(place).forecast(horizon)));
          int at = alone.isPresent() ? 0 : target;
          return new One(some.values()[at], some.tolerance(at));
        });
  }

  /** A model's weights for a target, where no past error is known. */
  public double[] weights(Model model, Series series, int horizon) {
    int target = column(series);
    double[] values = Dense.filled(lineup.candidates().size(), Double.NaN);
    for (int place : places(model)) {
      values[place] = one(place, horizon, target).value();
    }
    return model.weights(
        new Evidence(lineup, values, place -> one(place, horizon, target).tolerance(), List.of()));
  }

  private int[] places(Model model) {
    return places.computeIfAbsent(
        model.id(),
        unused -> model.candidates().stream().mapToInt(lineup.candidates()::indexOf).toArray());
  }

  /** Why a model has no forecast of a target from here, as a clause for the user. */
  public String whyAbsent(Model model, Series target, int horizon) {
    int column = column(target);
    return Arrays.stream(places(model))
        .filter(place -> Double.isNaN(one(place, horizon, column).value()))
        .mapToObj(place -> fit(place).whyAbsent(column))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse("there are too few values, or gaps in the window");
  }

  /** A weighted sum of the candidates' forecasts of a target; NaN where all weights are 0. */
  public double forecast(double[] weights, Series series, int horizon) {
    int target = column(series);
    return IntStream.range(0, weights.length)
        .filter(place -> weights[place] != 0)
        .mapToDouble(place -> weights[place] * one(place, horizon, target).value())
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /** One step of a target's path. */
  double forecast(List<PathTerm> terms, Series series) {
    return terms.stream()
        .filter(PathTerm::counts)
        .mapToDouble(term -> forecast(term.weights(), series, term.horizon()))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /** The fit of the first of a model's candidates that supplies errors, if any does. */
  Optional<Fit> ownErrors(Model model) {
    return Arrays.stream(places(model))
        .filter(place -> lineup.candidates().get(place).model().hasHindcasts())
        .mapToObj(this::fit)
        .findFirst();
  }

  /** The fit whose past errors serve a model that has none: {@code analogue}'s. */
  Fit borrowedErrors() {
    if (fallback == null) {
      int[] listed = lineup.places(Analogue.ID);
      fallback =
          listed.length > 0
              ? fit(listed[0])
              : new Analogue().fit(context(Needs.SAMPLE), Variant.ONLY);
    }
    return fallback;
  }

  /** The lineup's Bayesian VAR, or else one with its default settings. */
  StructuralVar structure() throws UnidentifiedShock {
    if (structure == null) {
      structure =
          lineup.fitted().stream()
              .filter(Bvar.class::isInstance)
              .map(Bvar.class::cast)
              .findFirst()
              .orElseGet(Bvar::new)
              .structure(context(Needs.SAMPLE));
    }
    return structure;
  }

  /** A target's place in each fit's forecasts. */
  private int column(Series target) {
    if (columns.isEmpty()) {
      targets().forEach(series -> columns.put(series, columns.size()));
    }
    return Objects.requireNonNull(columns.get(target));
  }

  /** The past periods that weigh most in a model's candidates, where any of them has such. */
  public List<Analogy> analogies(Model model, int horizon) {
    return Arrays.stream(places(model))
        .mapToObj(place -> fit(place).analogies(horizon))
        .filter(analogies -> !analogies.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The drivers of a weighted sum of the candidates' forecasts of a target. */
  public Drivers drivers(double[] weights, Series target, int horizon) {
    return combine(
        weights,
        target,
        place ->
            drivers.computeIfAbsent(
                new Slot(place, horizon), unused -> fit(place).drivers(horizon)));
  }

  Drivers drivers(List<PathTerm> terms, Series target) {
    double[] ones = Dense.filled(terms.size(), 1);
    return Drivers.combine(
        ones,
        terms.stream().map(term -> drivers(term.weights(), target, term.horizon())).toList(),
        predictors().size());
  }

  void forgetDrivers() {
    drivers.clear();
  }

  /**
   * The same for its difference from another application of the same estimates, always the same.
   */
  Drivers changeFrom(LineupFit other, double[] weights, Series target, int horizon) {
    return combine(
        weights,
        target,
        place ->
            changes.computeIfAbsent(
                new Slot(place, horizon),
                unused -> fit(place).changeFrom(other.fit(place), horizon)));
  }

  private Drivers combine(double[] weights, Series target, IntFunction<List<Drivers>> ofCandidate) {
    int column = column(target);
    return Drivers.combine(
        weights,
        IntStream.range(0, weights.length)
            .mapToObj(
                place ->
                    weights[place] == 0 ? Drivers.ofOwn(0) : ofCandidate.apply(place).get(column))
            .toList(),
        predictors().size());
  }
}
