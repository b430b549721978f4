package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.ErrorDraws;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.forecast.GuardedFit;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.models.analogue.Analogue;
import org.jspecify.annotations.Nullable;

/** The errors that go around the members' forecasts, drawn once for each candidate and series. */
final class MemberErrors {
  private final Members members;
  private final Map<Source, Drawn> drawn = new ConcurrentHashMap<>();
  private final Map<Hindcasts, int[]> ages = Collections.synchronizedMap(new IdentityHashMap<>());

  private record Source(int place, Series series) {}

  /**
   * One series' draws around its last value.
   *
   * @param past the errors that they replay; null where a model has drawn them itself
   */
  private record Drawn(@Nullable Draws draws, @Nullable PastErrors past) {}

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
    return first(model, draws.series(), draws.point().length, Drawn::past);
  }

  private <T> T first(Model model, Series series, int steps, Function<Drawn, @Nullable T> part) {
    T own = part.apply(drawn(supplier(model), series, steps));
    return own != null
        ? own
        : Objects.requireNonNull(part.apply(drawn(members.place(Analogue.ID), series, steps)));
  }

  /** Draws one candidate's errors now, so that it can be done beside the work of the others. */
  void prepare(int place, Series series, int steps) {
    drawn(place, series, steps);
  }

  private Drawn drawn(int place, Series series, int steps) {
    Source source = new Source(place, series);
    Drawn known = drawn.get(source);
    if (known == null || (known.draws != null && known.draws.point().length < steps)) {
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
    long seed = members.inputs().seed();
    Optional<Draws> own =
        fit.errorDraws(series, steps, seed)
            .map(errors -> Draws.supplied(series, last, history, errors))
            .map(draws -> draws.on(draws.coordinate().shapedBy(history, last.frequency())));
    Optional<Hindcasts> hindcasts = fit.hindcasts(series);
    if (hindcasts.isEmpty()) {
      return new Drawn(own.orElse(null), null);
    }
    int year = last.frequency().perYear();
    // The rows to replay are chosen at the sample's end, so that all origins share them.
    Hindcasts atEnd = members.atEnd(place).fit().hindcasts(series).orElse(hindcasts.get());
    ErrorDraws replay =
        new ErrorDraws(
            hindcasts.get(),
            year,
            ages.computeIfAbsent(atEnd, past -> ErrorDraws.ages(past, year)),
            seed);
    PastErrors past = replay.past(series, history, steps);
    return new Drawn(own.orElseGet(() -> replay.of(series, last, history, past)), past);
  }
}
