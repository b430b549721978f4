package org.fmmde.model.forecast;

import java.io.Serializable;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Period;

/**
 * The origins whose errors choose k0.
 *
 * @param length ν: a rolling set is the origins t − ν + 1, …, t
 */
public record Validation(Extent extent, int length) implements Serializable {
  /** The first validation origin of an origin, given the first that has a window. */
  public Period start(Period origin, Period earliest) {
    return extent == Extent.ROLLING ? Period.later(origin.plus(1 - length), earliest) : earliest;
  }
}
