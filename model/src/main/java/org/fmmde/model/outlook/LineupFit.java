package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.analogue.Analogue;

/** A lineup's candidates as fitted at one origin. Each is fitted when it is first needed. */
public final class LineupFit {
  private final Lineup lineup;
  private final Period origin;
  private final Function<Needs, FitContext> start;
  private final Map<Needs, FitContext> contexts = new EnumMap<>(Needs.class);
  private final Map<ModelId, int[]> places = new HashMap<>();
  private final Map<Integer, Fit> fits = new HashMap<>();
  private final Map<Slot, List<Drivers>> drivers = new HashMap<>();

  private final Map<Slot, double[]> forecasts = new HashMap<>();

  private final Map<Series, Integer> columns = new HashMap<>();

  private record Slot(int candidate, int horizon) {}

  /** The fits to a frame of some data, whose costly parts a memory may hold already. */
  public LineupFit(
      Lineup lineup, InformationSet data, Frame frame, Period origin, Memory.Source memory) {
    this.lineup = lineup;
    this.origin = origin;
    start =
        needs -> {
          Window window = frame.cut(data, needs, origin);
          return new FitContext(window, memory.of(window));
        };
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
    Candidate candidate = lineup.candidates().get(place);
    return fits.computeIfAbsent(
        place, unused -> candidate.model().fit(context(candidate.model().needs()), candidate.k0()));
  }

  /** Fits every candidate that has some weight. */
  public void fitAll(double[] weights) {
    IntStream.range(0, weights.length).filter(place -> weights[place] != 0).forEach(this::fit);
  }

  /** Every target's forecast by the candidate at a place. */
  public double[] forecasts(int place, int horizon) {
    return forecasts.computeIfAbsent(
        new Slot(place, horizon), unused -> fit(place).forecast(horizon).values());
  }

  /** A model's weights for a target, where no past error is known. */
  public double[] weights(Model model, Series series, int horizon) {
    int target = column(series);
    double[] values = new double[lineup.candidates().size()];
    Arrays.fill(values, Double.NaN);
    for (int place :
        places.computeIfAbsent(
            model.id(),
            unused ->
                model.candidates().stream().mapToInt(lineup.candidates()::indexOf).toArray())) {
      values[place] = forecasts(place, horizon)[target];
    }
    return model.weights(new Evidence(lineup, values, List.of()));
  }

  /** A weighted sum of the candidates' forecasts of a target; NaN where all weights are 0. */
  public double forecast(double[] weights, Series series, int horizon) {
    int target = column(series);
    return IntStream.range(0, weights.length)
        .filter(place -> weights[place] != 0)
        .mapToDouble(place -> weights[place] * forecasts(place, horizon)[target])
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /**
   * The past errors that distributions are drawn from. They are {@code analogue}'s, whichever model
   * leads.
   */
  public Hindcasts hindcasts() {
    int[] own = lineup.places(Analogue.ID);
    return (own.length > 0
            ? fit(own[0])
            : new Analogue().fit(context(Needs.SAMPLE), Candidate.NO_K0))
        .hindcasts()
        .orElseThrow();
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
    return model.candidates().stream()
        .map(candidate -> fit(lineup.candidates().indexOf(candidate)).analogies(horizon))
        .filter(analogies -> !analogies.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The drivers of a weighted sum of the candidates' forecasts of a target. */
  public Drivers drivers(double[] weights, Series target, int horizon) {
    int column = column(target);
    return Drivers.combine(
        weights,
        IntStream.range(0, weights.length)
            .mapToObj(
                place ->
                    weights[place] == 0
                        ? Drivers.ofOwn(0)
                        : drivers
                            .computeIfAbsent(
                                new Slot(place, horizon), unused -> fit(place).drivers(horizon))
                            .get(column))
            .toList(),
        predictors().size());
  }
}
