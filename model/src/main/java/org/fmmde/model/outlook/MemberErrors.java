package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.distribution.Sampler;
import org.fmmde.model.forecast.GuardedFit;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.prepare.Coordinate;
import org.fmmde.model.prepare.PreparedSeries;

/** The errors that go around the members' forecasts, drawn once for each candidate and series. */
final class MemberErrors {
  private final Members members;
  private final Map<Source, Drawn> drawn = new ConcurrentHashMap<>();

  private record Source(int place, Series series) {}

  /** One series' draws around its last value, and its past errors, where the model has such. */
  private record Drawn(Optional<Draws> draws, Supplier<Optional<PastErrors>> past) {}

  MemberErrors(Members members) {
    this.members = members;
  }

  /**
   * The candidate that supplies a model's errors: its first that has any, or else {@code analogue}.
   */
  int supplier(Model model) {
    return Arrays.stream(members.places(model))
        .filter(place -> members.candidate(place).model().hasHindcasts())
        .findFirst()
        .orElseGet(() -> members.place(Analogue.ID));
  }

  /** A model's draws of a series, around its last value. */
  Draws of(Model model, Series series, int steps) {
    Draws draws = first(model, series, steps, Drawn::draws);
    return draws.until(draws.last().plus(steps));
  }

  /** The past errors that stand for a model's. */
  PastErrors past(Model model, Draws draws) {
    return first(model, draws.series(), draws.point().length, drawn -> drawn.past.get());
  }

  private <T> T first(Model model, Series series, int steps, Function<Drawn, Optional<T>> part) {
    return part.apply(drawn(supplier(model), series, steps))
        .or(() -> part.apply(drawn(members.place(Analogue.ID), series, steps)))
        .orElseThrow();
  }

  /** Draws one candidate's errors now, so that it can be done beside the work of the others. */
  void prepare(int place, Series series, int steps) {
    drawn(place, series, steps);
  }

  private Drawn drawn(int place, Series series, int steps) {
    Source source = new Source(place, series);
    Drawn known = drawn.get(source);
    if (known == null || known.draws.filter(draws -> draws.point().length < steps).isPresent()) {
      known = draw(place, series, steps);
      drawn.put(source, known);
    }
    return known;
  }

  private Drawn draw(int place, Series series, int steps) {
    Cohort cohort = members.cohort(series);
    GuardedFit fit = cohort.member(place).fit();
    Period last = cohort.origin();
    double[] history = members.inputs().known().history(series, last);
    int year = last.frequency().perYear();
    long seed = members.inputs().seed();
    PreparedSeries prepared = members.prepared().of(series);
    Coordinate coordinate = prepared.profile.coordinate();
    Optional<Hindcasts> hindcasts = fit.hindcasts(series);
    Supplier<Optional<PastErrors>> past =
        () -> hindcasts.map(one -> PastErrors.of(one, series, coordinate, history, steps, year));
    Optional<double[][]> errors = fit.errorDraws(series, steps, seed);
    if (errors.isEmpty() && hindcasts.isPresent()) {
      // The rows to replay are chosen at the sample's end, so that all origins share them.
      Hindcasts atEnd = members.atEnd(place).fit().hindcasts(series).orElse(hindcasts.get());
      double turmoil = members.prepared().crises.volatility();
      errors = past.get().map(one -> new Sampler(atEnd, year, seed).errors(one, turmoil));
    }
    int count = Cleaning.observed(prepared.x).length - 1;
    return new Drawn(
        errors.map(all -> Draws.supplied(series, last, history, all).on(coordinate).from(count)),
        past);
  }
}
