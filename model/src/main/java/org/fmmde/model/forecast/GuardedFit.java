package org.fmmde.model.forecast;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * A fit that turns a model's failures into absent forecasts. Where the model throws, it is fitted
 * to each target alone, so only the targets that it cannot do are lost, each with its reason.
 */
final class GuardedFit implements Fit {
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
    double[] tolerances = new double[some.values().length];
    for (int target = 0; target < some.values().length; target++) {
      Forecasts one = ofOne(target, fit -> fit.forecast(horizon)).orElse(Forecasts.of(Double.NaN));
      some.values()[target] = one.values()[0];
      some.lags()[target] = one.lags()[0];
      tolerances[target] = one.tolerance(0);
    }
    return some.tolerating(tolerances);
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

  @Override
  public List<Drivers> drivers(int horizon) {
    return ofWhole(fit -> fit.drivers(horizon)).orElseGet(() -> Fit.super.drivers(horizon));
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    return ofWhole(fit -> fit.analogies(horizon)).orElse(List.of());
  }

  @Override
  public Optional<Hindcasts> hindcasts() {
    if (whole != null) {
      return ofWhole(Fit::hindcasts).flatMap(found -> found);
    }
    return IntStream.range(0, context.data().targets().width())
        .mapToObj(target -> ofOne(target, Fit::hindcasts).flatMap(found -> found))
        .flatMap(Optional::stream)
        .findFirst()
        .map(SeparateHindcasts::new);
  }

  /** Each target's from its own fit, and the rows from any of them. */
  private final class SeparateHindcasts implements Hindcasts {
    private final Hindcasts any;

    SeparateHindcasts(Hindcasts any) {
      this.any = any;
    }

    @Override
    public int rows() {
      return any.rows();
    }

    @Override
    public boolean isShock(int row) {
      return any.isShock(row);
    }

    @Override
    public double[] of(Series target, int horizon) {
      return ofOne(place(target), fit -> fit.hindcasts().orElseThrow().of(target, horizon))
          .orElseGet(() -> Dense.filled(rows(), Double.NaN));
    }
  }

  private int place(Series target) {
    return context.data().targets().series().indexOf(target);
  }

  @Override
  public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
    Function<Fit, Optional<double[][]>> draws = fit -> fit.errorDraws(target, steps, seed);
    return (whole != null ? ofWhole(draws) : ofOne(place(target), draws)).flatMap(found -> found);
  }

  @Override
  public Optional<Fit> applyTo(Window data) {
    return ofWhole(fit -> fit.applyTo(data))
        .flatMap(found -> found)
        .map(
            applied -> new GuardedFit(candidate, new FitContext(data, Memory.NONE), () -> applied));
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    Fit inner =
        other instanceof GuardedFit guarded && guarded.whole != null ? guarded.whole : other;
    return ofWhole(fit -> fit.changeFrom(inner, horizon))
        .orElseGet(() -> Fit.super.changeFrom(other, horizon));
  }

  @Override
  public OptionalInt factors() {
    return ofWhole(Fit::factors).orElse(OptionalInt.empty());
  }
}
