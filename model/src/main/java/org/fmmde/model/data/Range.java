package org.fmmde.model.data;

import java.io.Serializable;

/** The levels from one to another, either of which may be infinite. */
public record Range(double low, double high) implements Serializable {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public boolean contains(double level) {
    return low <= level && level <= high;
  }
}
