package org.fmmde.model.data;

import java.io.Serializable;

/**
 * What is known about a series, apart from its values.
 *
 * @param group FRED-MD's group, 1 to 8, or {@link #NO_GROUP}
 */
public record Series(String name, Tcode tcode, int group) implements Serializable {
  public static final int NO_GROUP = 0;

  // A record's own two methods are slow until they are compiled, and series are the keys of most
  // maps.
  @Override
  public boolean equals(Object other) {
    return other instanceof Series series
        && name.equals(series.name)
        && tcode == series.tcode
        && group == series.group;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
