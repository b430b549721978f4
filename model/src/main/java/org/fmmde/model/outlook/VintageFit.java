package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.model.models.bvar.UnidentifiedShock;
import org.fmmde.model.models.combination.Combination;
import org.jspecify.annotations.Nullable;

/**
 * A lineup as fitted to what is known on a date. Each series is forecast from its own last value,
 * so there is a fit for each origin at which any series ends, made when it is first needed. A copy
 * holds only the data and the fits' costly parts, and fits again from those. One thread may use it
 * at a time.
 */
public final class VintageFit implements Serializable {
  private static final long serialVersionUID = 1;

  private final Lineup lineup;
  private final InformationSet known;
  private final Frame frame;
  private final ChosenWeights chosen;
  private final long seed;
  private final Memory.Source memory;
  private final Identities identities;
  private transient @Nullable Work work;

  /** What has been computed so far. */
  private record Work(
      Map<Period, LineupFit> fits,
      Map<ModelId, Map<String, NavigableMap<Integer, double[]>>> weights,
      FitErrors errors,
      Map<Shock, Responses> responses,
      FitResults results) {
    Work(VintageFit fit, FitResults results) {
      this(new HashMap<>(), new HashMap<>(), new FitErrors(fit), new HashMap<>(), results);
    }
  }

  /** Fits from the data alone: with no past errors, no identities and nothing remembered. */
  public VintageFit(Lineup lineup, InformationSet known, Frame frame, long seed) {
    this(lineup, known, frame, ChosenWeights.NONE, seed, window -> Memory.NONE, Identities.NONE);
  }

  /**
   * Fits to a frame of what is known.
   *
   * @param frame its targets are all the series of the panel that may be asked about
   * @param memory what is already known of the fits to each window
   * @param identities those that must hold in its forecasts
   */
  public VintageFit(
      Lineup lineup,
      InformationSet known,
      Frame frame,
      ChosenWeights chosen,
      long seed,
      Memory.Source memory,
      Identities identities) {
    this.identities = identities;
    this.lineup = lineup;
    this.known = known;
    this.frame = frame;
    this.chosen = chosen;
    this.seed = seed;
    this.memory = memory;
  }

  /**
   * The fit to these values as far as they reached earlier, with the weights that were chosen then;
   * nothing where that has no window.
   */
  public Optional<VintageFit> asOf(Edges earlier, ChosenWeights then) {
    Period end = earlier.end();
    if (end.frequency() != origin().frequency() || end.isAfter(origin()) || !hasWindow(end)) {
      return Optional.empty();
    }
    VintageFit before =
        new VintageFit(
            lineup,
            known.asOf(earlier),
            frame.endingAt(end),
            then,
            seed,
            window -> Memory.NONE,
            identities);
    if (end.equals(origin())
        && earlier.last().equals(known.edges().last())
        && then.equals(chosen.only(lineup.lead()))) {
      // Only weekly and daily values are new, and no fit reads those.
      before.work = work();
    }
    return Optional.of(before);
  }

  /** Starts again from the results of an equal fit. */
  public VintageFit knowing(FitResults results) {
    work = new Work(this, results);
    return this;
  }

  public FitResults results() {
    return work().results();
  }

  public Lineup lineup() {
    return lineup;
  }

  public InformationSet known() {
    return known;
  }

  public Identities identities() {
    return identities;
  }

  /** A joint forecast under its floors and the identities. */
  public JointForecast reconcile(JointForecast forecast) {
    return identities.reconcile(forecast, known);
  }

  /** What a shock does up to the end of an outlook, by {@code bvar}, whichever model leads. */
  public Responses responses(Shock shock) throws UnidentifiedShock {
    Responses responses = work().responses().get(shock);
    if (responses == null) {
      try {
        responses =
            at(origin())
                .structure()
                .responses(shock, JointForecast.end(origin()).since(origin()), seed);
      } catch (UnidentifiedShock e) {
        throw new UnidentifiedShock(
            "the " + shock.name() + " shock cannot be identified: " + e.getMessage(), e);
      }
      work().responses().put(shock, responses);
    }
    return responses;
  }

  Frame frame() {
    return frame;
  }

  long seed() {
    return seed;
  }

  /** The last period of the sample. */
  public Period origin() {
    return frame.sample().last();
  }

  /** The series that describe the economy. */
  public List<Series> predictors() {
    return known.levels().select(frame.predictors()).series();
  }

  /** Every model's fit at an origin. */
  public LineupFit at(Period origin) {
    return work()
        .fits()
        .computeIfAbsent(origin, unused -> new LineupFit(lineup, known, frame, origin, memory));
  }

  /** Frees the fits at an origin. Their results stay, and any other question fits again. */
  void release(Period origin) {
    work().fits().remove(origin);
    work().errors().clear();
  }

  /** A series' last period, if that is within a year of the sample's end, and ends a window. */
  public Optional<Period> last(Series series) {
    return known
        .last(series)
        .filter(last -> origin().as(last.frequency()).since(last) <= last.frequency().perYear())
        .filter(last -> hasWindow(last.as(origin().frequency())));
  }

  private boolean hasWindow(Period origin) {
    return !frame.sample().first().isAfter(origin);
  }

  /**
   * A series' draws from that origin's fit alone; nothing where the model lacks a forecast for any
   * step.
   */
  Optional<Draws> draws(Model model, Series series, Period origin, int steps) {
    FitResults.Question question = new FitResults.Question(model.id(), series, origin, steps);
    if (!results().draws.containsKey(question)) {
      Optional<Draws> draws =
          forecasts(model, series, origin, steps, at(origin))
              .map(forecasts -> Units.around(errors(model, series, origin, steps), forecasts));
      results().draws.put(question, draws.orElse(null));
    }
    return Optional.ofNullable(results().draws.get(question));
  }

  Drivers drivers(HorizonForecast one) {
    Model model = lineup.model(one.model());
    return results()
        .drivers
        .computeIfAbsent(
            FitResults.Question.of(one),
            unused -> drivers(model, one.target(), one.point().origin(), one.horizon()));
  }

  /** The drivers of one step of a model's path. */
  public Drivers drivers(Model model, Series series, Period origin, int horizon) {
    return at(origin).drivers(terms(model, series, origin, horizon), series);
  }

  /** All that is kept of the drivers of a forecast that nothing revises. */
  DriverSummary driverSummary(HorizonForecast one) {
    LineupFit fit = at(one.point().origin());
    return results()
        .summaries
        .computeIfAbsent(
            FitResults.Question.of(one),
            unused ->
                DriverSummary.of(
                    fit.drivers(one.weights(), one.target(), one.horizon()), fit.predictors()));
  }

  /** The past periods that the lead model leans on. */
  List<Analogy> analogies(Period origin, int horizon) {
    return results()
        .analogies
        .computeIfAbsent(
            new Span(origin, origin.plus(horizon)),
            unused -> at(origin).analogies(lineup.leader(), horizon));
  }

  /** A fit's forecasts for some steps, under the weights at an origin; nothing if any is absent. */
  Optional<double[]> forecasts(
      Model model, Series series, Period origin, int steps, LineupFit fit) {
    return Optional.of(
            IntStream.rangeClosed(1, steps)
                .mapToDouble(h -> fit.forecast(terms(model, series, origin, h), series))
                .toArray())
        .filter(forecasts -> Arrays.stream(forecasts).allMatch(Double::isFinite));
  }

  /** What a step of a model's path is the sum of. */
  List<PathTerm> terms(Model model, Series series, Period origin, int horizon) {
    int year = origin.frequency().perYear();
    return horizon > year && model instanceof Combination && model.isGuarded()
        ? PathTerm.beyond(year, horizon, lineup, h -> weights(model, series, origin, h))
        : List.of(new PathTerm(weights(model, series, origin, horizon), horizon));
  }

  /**
   * Past errors choose weights only at a target's last origin. A horizon that was not validated
   * takes those of the next that was, or else of the longest.
   */
  double[] weights(Model model, Series series, Period origin, int horizon) {
    NavigableMap<Integer, double[]> validated =
        work()
            .weights()
            .computeIfAbsent(model.id(), id -> chosen.byTarget(lineup, id))
            .get(series.name());
    if (validated == null || !last(series).equals(Optional.of(origin))) {
      return at(origin).weights(model, series, horizon);
    }
    return Objects.requireNonNullElse(validated.ceilingEntry(horizon), validated.lastEntry())
        .getValue();
  }

  /** A series' draws around its value at an origin: the model's own, or else borrowed ones. */
  Draws errors(Model model, Series series, Period origin, int steps) {
    FitErrors errors = work().errors();
    return errors
        .of(series, origin, steps, fit -> fit.ownErrors(model))
        .or(() -> errors.of(series, origin, steps, fit -> Optional.of(fit.borrowedErrors())))
        .orElseThrow();
  }

  /** The past errors of the fit whose hindcasts serve a model, for a series from its last value. */
  public PastErrors pastErrors(Model model, Draws draws) {
    return results()
        .pastErrors
        .computeIfAbsent(
            new FitResults.Question(model.id(), draws.series(), draws.last(), draws.point().length),
            unused -> work().errors().past(model, draws));
  }

  private Work work() {
    if (work == null) {
      work = new Work(this, new FitResults());
    }
    return work;
  }
}
