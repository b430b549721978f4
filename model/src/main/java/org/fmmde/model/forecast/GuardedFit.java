package org.fmmde.model.forecast;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.jspecify.annotations.Nullable;

/**
 * A fit that turns a model's failures into absent forecasts. Where the model throws, it is fitted
 * to each target alone, so only the targets that it cannot do are lost, each with its reason.
 */
public final class GuardedFit implements Fit {
  private final Candidate candidate;
  private final FitContext context;
  private final Map<Integer, String> failures = new TreeMap<>();
  private final Map<Integer, Fit> alone = new HashMap<>();

  /** The fit to all targets; null once it has failed. */
  private @Nullable Fit whole;

  GuardedFit(Candidate candidate, FitContext context, Supplier<Fit> fit) {
    this.candidate = candidate;
    this.context = context;
    whole = attempt(fit, -1).orElse(null);
  }

  /** Bad input and a failing disk are no fault of one series, and do stop the job. */
  private <T> Optional<T> attempt(Supplier<T> work, int target) {
    try {
      return Optional.of(work.get());
    } catch (InputException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      if (target >= 0) {
        failures.put(
            target,
            "the %s model failed with %s".formatted(candidate.label(), e).replaceAll("\\s+", " "));
      }
      return Optional.empty();
    }
  }

  private <T> Optional<T> ofWhole(Function<Fit, T> part) {
    return Optional.ofNullable(whole).flatMap(fit -> attempt(() -> part.apply(fit), -1));
  }

  private <T> Optional<T> ofOne(int target, Function<Fit, T> part) {
    return attempt(() -> part.apply(alone.computeIfAbsent(target, this::fitAlone)), target);
  }

  private Fit fitAlone(int target) {
    Window data = context.data();
    Panel one = data.targets().split().get(target);
    return candidate
        .model()
        .fit(
            new FitContext(new Window(data.predictors(), one, data.inLevels()), context.memory()),
            candidate.variant());
  }

  @Override
  public Forecasts forecast(int horizon) {
    Optional<Forecasts> all = ofWhole(fit -> fit.forecast(horizon));
    if (all.isPresent()) {
      return all.get();
    }
    whole = null;
    Forecasts some = Forecasts.of(new double[context.data().targets().width()]);

    for (int target = 0; target < some.values().length; target++) {
      Forecasts one = ofOne(target, fit -> fit.forecast(horizon)).orElse(Forecasts.of(Double.NaN));
      some.values()[target] = one.values()[0];
      some.lags()[target] = one.lags()[0];
    }
    return some;
  }

  @Override
  public Optional<Forecasts> forecastAlone(int target, int horizon) {
    return ofWhole(fit -> fit.forecastAlone(target, horizon)).flatMap(found -> found);
  }

  @Override
  public Optional<String> whyAbsent(int target) {
    return Optional.ofNullable(failures.get(target))
        .or(() -> Optional.ofNullable(whole).flatMap(fit -> fit.whyAbsent(target)));
  }

  /** What is asked of the fit to all targets beyond its forecasts. A failure here is an error. */
  private <T> Optional<T> require(String method, Function<Fit, T> part) {
    return Optional.ofNullable(whole).map(fit -> ask(method, () -> part.apply(fit)));
  }

  private <T> T ask(String method, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ModelFailure(candidate.label(), method, e);
    }
  }

  private <T> T askAlone(String method, Series target, Function<Fit, T> part) {
    int place = context.data().targets().series().indexOf(target);
    return ask(method, () -> part.apply(alone.computeIfAbsent(place, this::fitAlone)));
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    return require("drivers", fit -> fit.drivers(horizon))
        .orElseGet(() -> Fit.super.drivers(horizon));
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    return require("analogies", fit -> fit.analogies(horizon)).orElse(List.of());
  }

  /** The past errors that serve one target: its own fit's, once the targets are fitted apart. */
  public Optional<Hindcasts> hindcasts(Series target) {
    return require("hindcasts", Fit::hindcasts)
        .orElseGet(() -> askAlone("hindcasts", target, Fit::hindcasts));
  }

  @Override
  public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
    Function<Fit, Optional<double[][]>> draws = fit -> fit.errorDraws(target, steps, seed);
    return require("errorDraws", draws).orElseGet(() -> askAlone("errorDraws", target, draws));
  }

  /** The same estimates on other data, by one of the two methods that give such. */
  public Optional<GuardedFit> over(Window data, BiFunction<Fit, Window, Optional<Fit>> method) {
    return require("applyTo", fit -> method.apply(fit, data))
        .flatMap(found -> found)
        .map(
            applied -> new GuardedFit(candidate, new FitContext(data, Memory.NONE), () -> applied));
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    Fit inner =
        other instanceof GuardedFit guarded && guarded.whole != null ? guarded.whole : other;
    return require("changeFrom", fit -> fit.changeFrom(inner, horizon))
        .orElseGet(() -> Fit.super.changeFrom(other, horizon));
  }

  @Override
  public OptionalInt factors() {
    return require("factors", Fit::factors).orElse(OptionalInt.empty());
  }
}
