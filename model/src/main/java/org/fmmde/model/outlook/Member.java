package org.fmmde.model.outlook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.GuardedFit;
import org.jspecify.annotations.Nullable;

/** One candidate at one origin. It is fitted when it is first needed, and asked nothing twice. */
final class Member {
  private final Supplier<GuardedFit> estimate;
  private final Map<Integer, Forecasts> byHorizon = new HashMap<>();
  private final Map<Cell, Double> cells = new HashMap<>();
  private final Map<Integer, List<Drivers>> drivers = new HashMap<>();
  private final Map<Integer, List<Drivers>> changes = new HashMap<>();
  private @Nullable GuardedFit fit;

  private record Cell(int target, int horizon) {}

  Member(Supplier<GuardedFit> estimate) {
    this.estimate = estimate;
  }

  GuardedFit fit() {
    if (fit == null) {
      fit = estimate.get();
    }
    return fit;
  }

  double value(int target, int horizon) {
    return cells.computeIfAbsent(
        new Cell(target, horizon),
        unused -> {
          Optional<Forecasts> alone = fit().forecastAlone(target, horizon);
          Forecasts some =
              alone.orElseGet(() -> byHorizon.computeIfAbsent(horizon, fit()::forecast));
          return some.values()[alone.isPresent() ? 0 : target];
        });
  }

  Drivers drivers(int target, int horizon) {
    return drivers.computeIfAbsent(horizon, fit()::drivers).get(target);
  }

  /**
   * The same for its difference from another application of the same estimates, always the same.
   */
  Drivers changeFrom(Member other, int target, int horizon) {
    return changes
        .computeIfAbsent(horizon, unused -> fit().changeFrom(other.fit(), horizon))
        .get(target);
  }

  /** The drivers of all targets come at once, and grow with the square of the panel's width. */
  void forgetDrivers() {
    drivers.clear();
    changes.clear();
  }
}
