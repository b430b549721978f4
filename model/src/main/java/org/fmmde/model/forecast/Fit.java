package org.fmmde.model.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;

/** One candidate as fitted at one origin, for all the targets of its window. */
public interface Fit {

  /** Each target's forecast of its h-step value, in the window's order of targets. */
  Forecasts forecast(int horizon);

  /** One target's part of that, from a model that can make it more quickly alone. */
  default Optional<Forecasts> forecastAlone(int target, int horizon) {
    return Optional.empty();
  }

  /** Why a target's forecast is NaN, as a clause for the user, where the model can say. */
  default Optional<String> whyAbsent(int target) {
    return Optional.empty();
  }

  /** Each target's forecast as an exact sum. By default, no other series has a part in it. */
  default List<Drivers> drivers(int horizon) {
    return Arrays.stream(forecast(horizon).values()).mapToObj(Drivers::ofOwn).toList();
  }

  /** The past periods that the forecasts lean on, heaviest first, where the model has such. */
  default List<Analogy> analogies(int horizon) {
    return List.of();
  }

  /** The model's own past errors. They are used where it {@link Model#hasHindcasts}. */
  default Optional<Hindcasts> hindcasts() {
    return Optional.empty();
  }

  /**
   * The model's own draws of a target's future errors, which it may give instead of hindcasts: by
   * step, 600 distances from the forecast, of the log level where the code is proportional and
   * otherwise of the level. Draw d must be the same future for every target and number of steps.
   */
  default Optional<double[][]> errorDraws(Series target, int steps, long seed) {
    return Optional.empty();
  }

  /**
   * The same estimates, forecasting from other values of the same series, which may end later and
   * hold fewer targets. Where a model gives nothing, it is fitted again instead, and its news shows
   * no re-estimation.
   */
  default Optional<Fit> applyTo(Window data) {
    return Optional.empty();
  }

  /**
   * The same estimates, forecasting from an earlier row of the same window, for the targets that
   * end there. Where a model gives nothing, it is fitted again at that row.
   */
  default Optional<Fit> rewind(Window earlier) {
    return Optional.empty();
  }

  /**
   * How each target's forecast differs from that of the same fit as applied to other values in the
   * same rows, by the series whose values differ.
   */
  default List<Drivers> changeFrom(Fit other, int horizon) {
    List<Drivers> now = drivers(horizon);
    List<Drivers> then = other.drivers(horizon);
    return IntStream.range(0, now.size()).mapToObj(i -> now.get(i).minus(then.get(i))).toList();
  }

  /** The number of factors in the regression, where the model is one. */
  default OptionalInt factors() {
    return OptionalInt.empty();
  }
}
