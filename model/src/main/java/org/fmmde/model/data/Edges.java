package org.fmmde.model.data;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How far a vintage reaches.
 *
 * @param end the last period of its sample
 * @param last the last period in which each series has a value; a series with none is left out
 */
public record Edges(Period end, Map<String, Period> last) implements Serializable {

  /** Those of a panel of levels, in its order of series. */
  public static Edges of(Panel levels) {
    Map<String, Period> last = new LinkedHashMap<>();
    for (int column = 0; column < levels.width(); column++) {
      String name = levels.series(column).name();
      levels.lastObserved(column).ifPresent(period -> last.put(name, period));
    }
    return new Edges(levels.span().last(), last);
  }
}
