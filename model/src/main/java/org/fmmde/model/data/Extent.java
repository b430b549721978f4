package org.fmmde.model.data;

import java.util.Locale;

/** Whether a set of periods that ends at an origin keeps its length, or keeps its start. */
public enum Extent {
  ROLLING,
  EXPANDING;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
