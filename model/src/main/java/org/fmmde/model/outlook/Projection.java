package org.fmmde.model.outlook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Quarterlies;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.ErrorDraws;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.jspecify.annotations.Nullable;

/**
 * One vintage's paths by the lead model, for any of its series. Each series is forecast from its
 * own last value. One that is published late is then conditioned on what the others have shown
 * since, which is its nowcast. Nothing is computed until it is asked for.
 */
public final class Projection {
  /**
   * A nowcast reads this many periods of each other series after the late one's last, and its
   * latest.
   */
  private static final int NOWCAST_PERIODS = 2;

  private final Recipe recipe;
  private final Observations data;
  private final Quarterlies quarterly;
  private final Frame frame;
  private final Edges edges;
  private final Function<Period, Function<Window, Memory>> memory;
  private final Map<Period, LineupFit> fits = new HashMap<>();
  private final Map<Period, ErrorDraws> errors = new HashMap<>();
  private final Map<Period, Optional<Conditioning>> nowcasts = new HashMap<>();
  private final Map<Series, Optional<Draws>> paths = new HashMap<>();

  /** The weights that past errors chose for the lead model, by target and horizon. */
  private final Map<String, NavigableMap<Integer, double[]>> chosen = new HashMap<>();

  private @Nullable Bridge bridge;

  /** What does not depend on the data. */
  public record Recipe(Lineup lineup, long seed) {}

  /**
   * Projects a vintage that has levels.
   *
   * @param quarterly the quarterly series beside monthly data that may be asked about
   * @param frame its targets are all the series that may be asked about, the predictors included
   * @param memory what is already known of the fits at each origin
   */
  public Projection(
      Recipe recipe,
      Observations data,
      Quarterlies quarterly,
      Frame frame,
      Function<Period, Function<Window, Memory>> memory) {
    this.recipe = recipe;
    this.data = data;
    this.quarterly = quarterly;
    this.frame = frame;
    this.memory = memory;
    edges = quarterly.beside(Edges.of(data.levels()));
  }

  /** Takes over the lead model's weights from some outlooks, where past errors have chosen them. */
  public void follow(List<Outlook> outlooks) {
    Model lead = recipe.lineup().model(recipe.lineup().lead());
    outlooks.stream()
        .filter(outlook -> lead.validates() && outlook.model().equals(lead.id()))
        .forEach(
            outlook ->
                chosen
                    .computeIfAbsent(outlook.target().name(), unused -> new TreeMap<>())
                    .put(outlook.horizon(), outlook.weights()));
  }

  /** What the same model says of this vintage's values, as far as an earlier vintage reached. */
  public Optional<Projection> within(Edges earlier) {
    Span sample = frame.sample();
    boolean possible =
        earlier.end().frequency() == sample.last().frequency()
            && !earlier.end().isAfter(sample.last())
            && !frame.windows().firstOrigin(sample).isAfter(earlier.end());
    if (!possible) {
      return Optional.empty();
    }
    Projection before =
        new Projection(
            recipe,
            data.within(earlier),
            quarterly.within(earlier),
            frame.endingAt(earlier.end()),
            origin -> window -> Memory.NONE);
    before.chosen.putAll(chosen);
    return Optional.of(before);
  }

  /** The last period of the sample. */
  public Period origin() {
    return frame.sample().last();
  }

  /** The last period of every path. */
  public Period end() {
    return origin().plus(ErrorDraws.YEARS * origin().frequency().perYear());
  }

  /** The series that describe the economy. */
  public List<Series> predictors() {
    return data.levels().select(frame.predictors()).series();
  }

  /** Every model's fit at an origin, for all series. */
  public LineupFit fits(Period origin) {
    return fits.computeIfAbsent(
        origin,
        unused -> new LineupFit(recipe.lineup(), data, frame, origin, memory.apply(origin)));
  }

  /** A series' last period, if that is within a year of the sample's end, and ends a window. */
  public Optional<Period> last(Series series) {
    return Optional.ofNullable(edges.last().get(series.name()))
        .filter(last -> origin().as(last.frequency()).since(last) <= last.frequency().perYear())
        .filter(
            last ->
                !frame
                    .windows()
                    .firstOrigin(frame.sample())
                    .isAfter(last.as(origin().frequency())));
  }

  /** A series' published level in a period; NaN where it is missing or interpolated. */
  public double published(Series series, Period period) {
    Panel one =
        quarterly.find(series.name()).orElseGet(() -> data.levels().select(List.of(series.name())));
    return one.slice(new Span(period, period)).values(0)[0];
  }

  /** A series' paths from its last value to the {@link #end}, with its nowcast. */
  public Optional<Draws> paths(Series series) {
    // Not computeIfAbsent: a quarterly series asks for the monthly ones' paths in turn.
    if (!paths.containsKey(series)) {
      paths.put(series, paths(series, end()));
    }
    return Objects.requireNonNull(paths.get(series));
  }

  /** The same paths, only as far as a period after the series' last. */
  public Optional<Draws> paths(Series series, Period until) {
    Optional<Panel> quarters = quarterly.find(series.name());
    if (quarters.isPresent()) {
      return last(series)
          .flatMap(unused -> bridge().of(quarters.get()))
          .map(draws -> draws.until(until.as(Frequency.QUARTERLY)));
    }
    return last(series)
        .flatMap(last -> from(series, last, until.since(last)))
        .map(draws -> nowcast(draws.last()).map(known -> known.apply(draws).draws()).orElse(draws));
  }

  private Bridge bridge() {
    if (bridge == null) {
      List<Draws> monthly = predictors().stream().flatMap(one -> paths(one).stream()).toList();
      bridge = new Bridge(monthly, end(), recipe.seed());
    }
    return bridge;
  }

  /** A series' draws around its value at an origin, from that origin's fit alone. */
  public Draws errors(Series series, Period origin, int steps) {
    Panel levels = data.levels().select(List.of(series.name()));
    return errors
        .computeIfAbsent(
            origin,
            unused -> {
              Hindcasts past = fits(origin).hindcasts();
              int reach = Math.min(frame.sample().length(), past.rows() + origin().since(origin));
              return new ErrorDraws(past, origin.frequency(), reach, recipe.seed());
            })
        .of(series, origin, levels.slice(new Span(levels.span().first(), origin)).values(0), steps);
  }

  /** Nothing where the lead model lacks a forecast for any step. */
  private Optional<Draws> from(Series series, Period origin, int steps) {
    double[] forecasts =
        IntStream.rangeClosed(1, steps)
            .mapToDouble(horizon -> forecast(series, origin, horizon))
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

  /**
   * Where past errors choose the lead's weights, those of the nearest horizon that was validated
   * serve.
   */
  private double forecast(Series series, Period origin, int horizon) {
    LineupFit at = fits(origin);
    NavigableMap<Integer, double[]> byHorizon = chosen.get(series.name());
    double[] weights =
        byHorizon == null || !last(series).equals(Optional.of(origin))
            ? at.weights(recipe.lineup().model(recipe.lineup().lead()), at.column(series), horizon)
            : Objects.requireNonNullElse(byHorizon.ceilingEntry(horizon), byHorizon.lastEntry())
                .getValue();
    return at.forecast(weights, at.column(series), horizon);
  }

  /** What the predictors have shown since an origin; nothing where that is the sample's end. */
  private Optional<Conditioning> nowcast(Period since) {
    return nowcasts.computeIfAbsent(
        since,
        unused -> {
          List<Known> known = new ArrayList<>();
          for (Series series : predictors()) {
            Period last = edges.last().getOrDefault(series.name(), since);
            if (last.isAfter(since)) {
              from(series, since, last.since(since))
                  .ifPresent(draws -> known.addAll(news(draws, NOWCAST_PERIODS)));
            }
          }
          return known.isEmpty() ? Optional.empty() : Optional.of(new Conditioning(since, known));
        });
  }

  /** This vintage's values in the first few periods that some draws forecast, and in the last. */
  public List<Known> news(Draws draws, int first) {
    return draws.span().periods().stream()
        .filter(period -> draws.step(period) < first || period.equals(draws.span().last()))
        .map(period -> new Known(draws, period, published(draws.series(), period)))
        .filter(value -> Double.isFinite(value.surprise()))
        .toList();
  }
}
