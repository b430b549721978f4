package org.fmmde.model.models.bvar;

import java.io.Serializable;
import org.fmmde.model.data.Series;

/**
 * One series in the VAR.
 *
 * @param place its place among the prepared panel's modelled series
 * @param unit what one unit of it adds to the series on its coordinate
 */
record Variable(Series series, int place, double unit) implements Serializable {
  boolean isLevel() {
    return series.tcode().order() == 0;
  }
}
