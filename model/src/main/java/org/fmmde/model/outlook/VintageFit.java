package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.ErrorDraws;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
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
  private final ChosenWeights leadWeights;
  private final long seed;
  private final Memory.Source memory;
  private transient @Nullable Work work;

  /** What has been computed so far. */
  private record Work(Map<Period, LineupFit> fits, Map<Period, ErrorDraws> errors) {}

  /**
   * Fits to a frame of what is known.
   *
   * @param frame its targets are all the series of the panel that may be asked about
   * @param memory what is already known of the fits to each window
   */
  public VintageFit(
      Lineup lineup,
      InformationSet known,
      Frame frame,
      ChosenWeights leadWeights,
      long seed,
      Memory.Source memory) {
    this.lineup = lineup;
    this.known = known;
    this.frame = frame;
    this.leadWeights = leadWeights;
    this.seed = seed;
    this.memory = memory;
  }

  /** The fit to these values as far as they reached earlier; nothing where that has no window. */
  public Optional<VintageFit> asOf(Edges earlier) {
    Period end = earlier.end();
    if (end.frequency() != origin().frequency() || end.isAfter(origin()) || !hasWindow(end)) {
      return Optional.empty();
    }
    return Optional.of(
        new VintageFit(
            lineup,
            known.asOf(earlier),
            frame.endingAt(end),
            leadWeights,
            seed,
            window -> Memory.NONE));
  }

  public Lineup lineup() {
    return lineup;
  }

  public InformationSet known() {
    return known;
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

  /** A series' last period, if that is within a year of the sample's end, and ends a window. */
  public Optional<Period> last(Series series) {
    return known
        .last(series)
        .filter(last -> origin().as(last.frequency()).since(last) <= last.frequency().perYear())
        .filter(last -> hasWindow(last.as(origin().frequency())));
  }

  private boolean hasWindow(Period origin) {
    return !frame.windows().firstOrigin(frame.sample()).isAfter(origin);
  }

  /**
   * A series' draws from that origin's fit alone; nothing where the model lacks a forecast for any
   * step.
   */
  Optional<Draws> draws(Model model, Series series, Period origin, int steps) {
    double[] forecasts =
        IntStream.rangeClosed(1, steps)
            .mapToDouble(
                horizon ->
                    at(origin).forecast(weights(model, series, origin, horizon), series, horizon))
            .toArray();
    if (!Arrays.stream(forecasts).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    Draws draws = errors(series, origin, steps);
    double[] point = new double[steps];
    Arrays.setAll(
        point, step -> Units.after(draws).x(forecasts[step], step + 1, draws.coordinate()));
    return Optional.of(draws.around(point));
  }

  /** Past errors choose only the lead's weights, and only at a target's last origin. */
  private double[] weights(Model model, Series series, Period origin, int horizon) {
    return leadWeights
        .at(series, horizon)
        .filter(
            unused -> model.id().equals(lineup.lead()) && last(series).equals(Optional.of(origin)))
        .orElseGet(() -> at(origin).weights(model, series, horizon));
  }

  /** A series' draws around its value at an origin. */
  Draws errors(Series series, Period origin, int steps) {
    return work()
        .errors()
        .computeIfAbsent(
            origin,
            unused -> {
              Hindcasts past = at(origin).hindcasts();
              int reach = Math.min(frame.sample().length(), past.rows() + origin().since(origin));
              return new ErrorDraws(past, origin.frequency(), reach, seed);
            })
        .of(series, origin, known.history(series, origin), steps);
  }

  private Work work() {
    if (work == null) {
      work = new Work(new HashMap<>(), new HashMap<>());
    }
    return work;
  }
}
