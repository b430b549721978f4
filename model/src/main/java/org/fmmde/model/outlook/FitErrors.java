package org.fmmde.model.outlook;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.ErrorDraws;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Model;

/** The errors that go around a vintage's forecasts, drawn once for each fit and series. */
final class FitErrors {
  private final VintageFit fits;
  private final Map<Fit, Optional<ErrorDraws>> replays = new HashMap<>();
  private final Map<Drawn, Draws> drawn = new HashMap<>();

  private record Drawn(Fit source, Series series) {}

  FitErrors(VintageFit fits) {
    this.fits = fits;
  }

  /** Lets go of every fit. */
  void clear() {
    replays.clear();
    drawn.clear();
  }

  /** Those of whichever fit a supplier takes at an origin; nothing where it takes none. */
  Optional<Draws> of(
      Series series, Period origin, int steps, Function<LineupFit, Optional<Fit>> supplier) {
    return supplier
        .apply(fits.at(origin))
        .map(
            source ->
                drawn.compute(
                    new Drawn(source, series),
                    (unused, before) ->
                        before != null && before.point().length >= steps
                            ? before
                            : draw(source, series, origin, steps, supplier).orElse(null)))
        .map(draws -> draws.until(origin.plus(steps)));
  }

  private Optional<Draws> draw(
      Fit source,
      Series series,
      Period origin,
      int steps,
      Function<LineupFit, Optional<Fit>> supplier) {
    double[] history = fits.known().history(series, origin);
    return source
        .errorDraws(series, steps, fits.seed())
        .map(errors -> Draws.supplied(series, origin, history, errors))
        .or(
            () ->
                replay(source, supplier).map(replay -> replay.of(series, origin, history, steps)));
  }

  private Optional<ErrorDraws> replay(Fit source, Function<LineupFit, Optional<Fit>> supplier) {
    return replays.computeIfAbsent(
        source,
        unused ->
            source
                .hindcasts()
                .map(past -> new ErrorDraws(past, year(), ages(supplier, past), fits.seed())));
  }

  private int year() {
    return fits.origin().frequency().perYear();
  }

  PastErrors past(Model model, Draws draws) {
    LineupFit fit = fits.at(draws.last());
    Hindcasts past =
        fit.ownErrors(model)
            .flatMap(Fit::hindcasts)
            .or(() -> fit.borrowedErrors().hindcasts())
            .orElseThrow();
    return new ErrorDraws(past, year(), new int[0], fits.seed())
        .past(draws.series(), draws.history(), draws.point().length);
  }

  /** The rows to replay. They are chosen at the sample's end, so that all origins share them. */
  private int[] ages(Function<LineupFit, Optional<Fit>> supplier, Hindcasts own) {
    return ErrorDraws.ages(
        supplier.apply(fits.at(fits.origin())).flatMap(Fit::hindcasts).orElse(own), year());
  }
}
