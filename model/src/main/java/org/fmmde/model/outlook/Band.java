package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A forecast and its 68% and 90% intervals, whose ends are NaN where they are not known. */
public record Band(double centre, double lower68, double upper68, double lower90, double upper90)
    implements Serializable {

  /** The same band in other units, by a function that rises. */
  public Band map(DoubleUnaryOperator units) {
    return new Band(
        units.applyAsDouble(centre),
        units.applyAsDouble(lower68),
        units.applyAsDouble(upper68),
        units.applyAsDouble(lower90),
        units.applyAsDouble(upper90));
  }
}
