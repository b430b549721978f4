package org.fmmde.model.models.analogue;

import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;

/** The model at one origin: a target's anchor, plus its own dynamics, plus the analogues' part. */
final class AnalogueFit implements Fit {
  private static final int ANALOGIES = 60;

  private final PanelState state;
  private final Targets targets;

  /** Kept for the hindcasts. */
  private final Map<Integer, OwnDynamics> dynamics = new HashMap<>();

  /** Each takes about 1 MB, so they are made again if memory has run short. */
  private final Map<Integer, SoftReference<HorizonFit>> fits = new HashMap<>();

  AnalogueFit(PanelState state) {
    this.state = state;
    targets = new Targets(state);
  }

  Optional<HorizonFit> regressions(int horizon) {
    Optional<HorizonFit> fit =
        Optional.ofNullable(fits.get(horizon))
            .map(SoftReference::get)
            .or(() -> HorizonFit.of(state, horizon));
    fit.ifPresent(
        found -> {
          fits.put(horizon, new SoftReference<>(found));
          dynamics.put(horizon, found.own);
        });
    return fit;
  }

  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(hindcasts(state.rows));
  }

  /** Those of its first rows. */
  Hindcasts hindcasts(int rows) {
    return new OwnHindcasts(
        state,
        rows,
        horizon ->
            Optional.ofNullable(dynamics.get(horizon))
                .or(() -> regressions(horizon).map(fit -> fit.own)));
  }

  @Override
  public Forecasts forecast(int horizon) {
    Optional<HorizonFit> fit = regressions(horizon);
    return targets.forecasts(horizon, place -> fit.map(one -> added(one, place)).orElse(0.0));
  }

  private double added(HorizonFit fit, int place) {
    OwnDynamics.Result own = fit.own.of(place);
    return fit.unit(place) * (own.own() + state.distances.loading(place) * own.left());
  }

  @Override
  public Optional<Fit> applyTo(Window data) {
    return data.span().contains(state.period(0))
        ? Optional.of(new AppliedAnalogue(this, state, data))
        : Optional.empty();
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    return drivers(targets, forecast(horizon).values(), horizon, state.rows - 1);
  }

  /** The drivers of some targets' forecasts from one of its rows. */
  List<Drivers> drivers(Targets some, double[] forecasts, int horizon, int row) {
    double[][] parts =
        regressions(horizon)
            .map(fit -> fit.contributions(some, state.distances.attractions(fit.rows, row)))
            .orElse(new double[forecasts.length][0]);
    return IntStream.range(0, parts.length)
        .mapToObj(i -> Drivers.ofTotal(forecasts[i], parts[i]))
        .toList();
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    Optional<HorizonFit> fit = regressions(horizon);
    if (fit.isEmpty()) {
      return List.of();
    }
    int[] rows = fit.get().rows;
    return IntStream.range(0, rows.length)
        .mapToObj(r -> new Analogy(state.period(rows[r]), fit.get().resemblance.weights[r]))
        .filter(analogy -> analogy.weight() > 0)
        .sorted(Comparator.comparingDouble(Analogy::weight).reversed())
        .limit(ANALOGIES)
        .toList();
  }
}
