package org.fmmde.pipeline.compare;

import java.util.SortedMap;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.jspecify.annotations.Nullable;

/**
 * One forecast by someone else. At least one of its origin and its vintage says what they knew.
 *
 * @param place where it stands in its file
 * @param origin the last period of the target that they had seen
 * @param isLevel whether it is in the series' own units, and not in those of its code's target
 * @param quantiles by percentage, in the same units
 */
record OutsideForecast(
    String place,
    String source,
    String target,
    @Nullable Period origin,
    @Nullable Period vintage,
    Period period,
    boolean isLevel,
    double value,
    SortedMap<Double, Double> quantiles) {

  OutsideForecast {
    if (origin != null && !period.isAfter(origin)) {
      throw afterOutcome(place, period, "its origin is " + origin);
    }
  }

  static InputException afterOutcome(String place, Period period, String when) {
    return new InputException(
        "%s: this forecast of %s is dated after its outcome was known, since %s. Correct its dates, or remove the row"
            .formatted(place, period, when));
  }
}
