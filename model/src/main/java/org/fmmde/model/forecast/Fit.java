package org.fmmde.model.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One candidate as fitted at one origin, for all the targets of its window. */
public interface Fit {

  /** Each target's forecast of its h-step value, in the window's order of targets. */
  Forecasts forecast(int horizon);

  /** Each target's forecast as an exact sum. By default, no other series has a part in it. */
  default List<Drivers> drivers(int horizon) {
    return Arrays.stream(forecast(horizon).values()).mapToObj(Drivers::ofOwn).toList();
  }

  /** The past periods that the forecasts lean on, heaviest first, where the model has such. */
  default List<Analogy> analogies(int horizon) {
    return List.of();
  }

  /** Present just where the model {@link Model#hasHindcasts}. */
  default Optional<Hindcasts> hindcasts() {
    return Optional.empty();
  }

  /** The number of factors in the regression, where the model is one. */
  default OptionalInt factors() {
    return OptionalInt.empty();
  }
}
