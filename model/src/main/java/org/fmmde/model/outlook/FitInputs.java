package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.identity.Identities;

/**
 * All that decides an outlook's fit.
 *
 * @param frame its targets are all the series of the panel that may be asked about
 * @param identities those that must hold in its forecasts
 */
public record FitInputs(
    Lineup lineup,
    InformationSet known,
    Frame frame,
    ChosenWeights chosen,
    Identities identities,
    long seed)
    implements Serializable {

  /** Those of a fit from the data alone, with no past errors and no identities. */
  public FitInputs(Lineup lineup, InformationSet known, Frame frame, long seed) {
    this(lineup, known, frame, ChosenWeights.NONE, Identities.NONE, seed);
  }

  /** The same with some more targets. */
  public FitInputs alsoOf(Collection<Series> series) {
    List<String> names =
        Stream.concat(frame.targets().stream(), series.stream().map(Series::name))
            .distinct()
            .toList();
    return new FitInputs(lineup, known, frame.withTargets(names), chosen, identities, seed);
  }

  /** The last period of the sample. */
  public Period origin() {
    return frame.sample().last();
  }

  /** The series that describe the economy. */
  public List<Series> predictors() {
    return known.levels().select(frame.predictors()).series();
  }

  /** A series' last period, if that is within a year of the sample's end, and ends a window. */
  public Optional<Period> last(Series series) {
    return known
        .last(series)
        .filter(last -> origin().as(last.frequency()).since(last) <= last.frequency().perYear())
        .filter(last -> !frame.sample().first().isAfter(last.as(origin().frequency())));
  }

  /**
   * These values as far as they reached earlier, with the weights that were chosen then; nothing
   * where that has no window.
   */
  public Optional<FitInputs> asOf(Edges earlier, ChosenWeights then) {
    return frame.sample().contains(earlier.end())
        ? Optional.of(
            new FitInputs(
                lineup, known.asOf(earlier), frame.endingAt(earlier.end()), then, identities, seed))
        : Optional.empty();
  }

  /**
   * The panel's series whose paths some series need, each with the period to which it must go. A
   * quarterly series needs all the predictors.
   */
  public Map<Series, Period> reach(Collection<Series> series, Period until) {
    Map<Series, Period> reach = new LinkedHashMap<>();
    identities.linked(series).forEach(one -> reach.put(one, until));
    if (!known.slower().isEmpty()) {
      predictors().forEach(one -> reach.put(one, until));
    }
    known.slower().forEach(reach::remove);
    identities.defined().forEach(reach::remove);
    return linked(reach);
  }

  /** Series that an identity ties together must all go as far as any of them does. */
  Map<Series, Period> linked(Map<Series, Period> reach) {
    Map<Series, Period> all = new LinkedHashMap<>(reach);
    reach.forEach(
        (series, until) ->
            identities
                .linked(List.of(series))
                .forEach(one -> all.merge(one, until, Period::later)));
    return all;
  }
}
