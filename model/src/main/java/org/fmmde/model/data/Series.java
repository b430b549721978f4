package org.fmmde.model.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a series, apart from its values.
 *
 * @param group FRED-MD's group, 1 to 8, or {@link #NO_GROUP}
 * @param bounds the levels that the user says it can have; null where its values must show them
 */
public record Series(String name, Tcode tcode, int group, @Nullable Range bounds)
    implements Serializable {
  public static final int NO_GROUP = 0;

  public Series(String name, Tcode tcode, int group) {
    this(name, tcode, group, null);
  }

  public Series within(@Nullable Range other) {
    return new Series(name, tcode, group, other);
  }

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
