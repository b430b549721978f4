package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Map;

/**
 * How a series was first published, as a table of its vintages shows.
 *
 * @param byPeriod each period's value, from the first vintage that has it
 */
public record FirstReleases(Map<Period, FirstReleases.Release> byPeriod) implements Serializable {
  public static final FirstReleases UNKNOWN = new FirstReleases(Map.of());

  /** One period's value, and that of the period before it in the same vintage. */
  public record Release(double before, double value) implements Serializable {}

  /** A period's first release, or else its values in a panel of the one series. */
  public Release of(Period period, Panel latest) {
    return byPeriod.getOrDefault(
        period, new Release(latest.value(0, period.plus(-1)), latest.value(0, period)));
  }
}
