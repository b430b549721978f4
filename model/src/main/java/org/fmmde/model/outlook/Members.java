package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Evidence;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.models.bvar.BvarFit;
import org.fmmde.model.prepare.PreparedPanel;

/**
 * A lineup's candidates while an outlook is made of them. Each is fitted once, at the sample's last
 * row, and forecasts a series that ends sooner from that series' own last value. Only a model that
 * cannot {@link Fit#rewind} is fitted again there. One thread may use it at a time.
 */
public final class Members {
  private final FitInputs inputs;

  /** The lineup's, and after them any that it must borrow errors or covariances from. */
  private final List<Candidate> candidates = new ArrayList<>();

  private final Cohort whole;
  private final Map<Series, Cohort> cohorts = new HashMap<>();
  private final Map<ModelId, int[]> places = new HashMap<>();
  private final Map<ModelId, Map<String, NavigableMap<Integer, double[]>>> chosen = new HashMap<>();

  /** Prepares the fits, whose costly parts a memory may hold already. */
  public Members(FitInputs inputs, Memory.Source memory) {
    this.inputs = inputs;
    Lineup lineup = inputs.lineup();
    candidates.addAll(lineup.candidates());
    Bvar var =
        candidates.stream()
            .flatMap(
                one -> one.model() instanceof Blend blend ? Stream.of(blend.var()) : Stream.empty())
            .findFirst()
            .orElseGet(Bvar::new);
    Stream.of(Blend.analogue(var), Blend.bvar(var))
        .filter(model -> lineup.places(model.id()).length == 0)
        .forEach(model -> candidates.addAll(model.candidates()));
    for (Model model : lineup.models()) {
      places.put(model.id(), model.candidates().stream().mapToInt(candidates::indexOf).toArray());
      chosen.put(model.id(), inputs.chosen().byTarget(lineup, model.id()));
    }
    whole =
        new Cohort(
            candidates,
            inputs.known(),
            inputs.frame(),
            inputs.origin(),
            memory,
            Cohort.Estimates.NONE);
    Map<Period, List<Series>> byLast = new HashMap<>();
    for (Series series : inputs.known().levels().select(inputs.frame().targets()).series()) {
      inputs
          .last(series)
          .ifPresent(last -> byLast.computeIfAbsent(last, unused -> new ArrayList<>()).add(series));
    }
    Cohort.Estimates rewound =
        (place, data) ->
            candidates.get(place).model().needs() == Needs.WINDOW
                ? Optional.empty()
                : whole.member(place).fit().over(data, Fit::rewind);
    byLast.forEach(
        (last, series) -> {
          Cohort cohort =
              last.equals(inputs.origin())
                  ? whole
                  : cohort(inputs.known(), inputs.frame(), series, last, memory, rewound);
          series.forEach(one -> cohorts.put(one, cohort));
        });
  }

  Cohort cohort(
      InformationSet data,
      Frame frame,
      List<Series> series,
      Period origin,
      Memory.Source memory,
      Cohort.Estimates estimates) {
    return new Cohort(
        candidates,
        data,
        frame.withTargets(series.stream().map(Series::name).toList()),
        origin,
        memory,
        estimates);
  }

  public FitInputs inputs() {
    return inputs;
  }

  /** That of a series which has a value in the last year. */
  Cohort cohort(Series series) {
    return Objects.requireNonNull(cohorts.get(series));
  }

  /** The place of one of the two built-in models that are always at hand. */
  int place(ModelId model) {
    return candidates.stream().map(one -> one.model().id()).toList().indexOf(model);
  }

  int[] places(Model model) {
    return Objects.requireNonNull(places.get(model.id()));
  }

  Candidate candidate(int place) {
    return candidates.get(place);
  }

  /** A candidate at the sample's last row. */
  Member atEnd(int place) {
    return whole.member(place);
  }

  /** The VAR; nothing where every series is too short for one. */
  Optional<BvarFit> var() {
    int place = place(Bvar.ID);
    return ((Blend) candidates.get(place).model()).var(whole.context(place));
  }

  /** The whole sample as the built-in models read it. */
  PreparedPanel prepared() {
    return PreparedPanel.of(whole.context(place(Bvar.ID)));
  }

  /** The VAR's own path of a series in a cohort, on the coordinate of some draws. */
  IntToDoubleFunction pathOfVar(Cohort cohort, Draws draws) {
    return step ->
        Units.after(draws)
            .x(
                cohort.member(place(Bvar.ID)).value(cohort.column(draws.series()), step + 1),
                step + 1,
                draws.coordinate());
  }

  /** A model's forecast of a series' h-step target; NaN where it has none. */
  public double forecast(Model model, Series series, int horizon) {
    return cohort(series).forecast(weights(model, series, horizon), series, horizon);
  }

  /** What each predictor adds to that forecast. */
  public double[] drivers(Model model, Series series, int horizon) {
    return cohort(series).drivers(weights(model, series, horizon), series, horizon);
  }

  /**
   * A horizon that past errors chose no weights for takes those of the next, or else the longest.
   */
  double[] weights(Model model, Series series, int horizon) {
    NavigableMap<Integer, double[]> validated =
        chosen.getOrDefault(model.id(), Map.of()).get(series.name());
    if (validated != null) {
      return Objects.requireNonNullElse(validated.ceilingEntry(horizon), validated.lastEntry())
          .getValue();
    }
    Cohort cohort = cohort(series);
    double[] forecasts = Dense.filled(inputs.lineup().candidates().size(), Double.NaN);
    for (int place : places(model)) {
      forecasts[place] = cohort.member(place).value(cohort.column(series), horizon);
    }
    return model.weights(new Evidence(inputs.lineup(), forecasts, List.of()));
  }

  /** Why a model has no forecast of a series, as a clause for the user. */
  String whyAbsent(Model model, Series series, int horizon) {
    Cohort cohort = cohorts.get(series);
    if (cohort == null) {
      return "it has no value in the last year";
    }
    int column = cohort.column(series);
    return Arrays.stream(places(model))
        .mapToObj(cohort::member)
        .filter(member -> Double.isNaN(member.value(column, horizon)))
        .flatMap(member -> member.fit().whyAbsent(column).stream())
        .findFirst()
        .orElse("there are too few values, or gaps in the window");
  }

  /** The past periods that weigh most in the lead model's candidates, where any has such. */
  public List<Analogy> analogies(int horizon) {
    return Arrays.stream(places(inputs.lineup().leader()))
        .mapToObj(place -> whole.member(place).fit().analogies(horizon))
        .filter(analogies -> !analogies.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
