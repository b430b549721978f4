package org.fmmde.model.prepare;

import java.io.Serializable;
import java.util.Arrays;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * The record of a series in logs that now stands at under half of it, as the long-term unemployed
 * do in a boom. Its paths may pass that record, but slow there. Otherwise a slump would compound
 * them far beyond all that has been seen, and beyond the total of which they are part.
 *
 * @param high the record's log; infinite where there is none
 * @param room the scale on which paths slow, which is half the interquartile range of the logs
 */
public record Barrier(double high, double room) implements Serializable {
  static final Barrier NONE = new Barrier(Double.POSITIVE_INFINITY, 1);

  /** That of some logs, of which some may be missing. */
  static Barrier of(double[] logs, int year) {
    double[] seen = Cleaning.observed(logs);
    double high = Arrays.stream(seen).max().orElseThrow();
    double lately = Arrays.stream(Dense.last(seen, year)).max().orElseThrow();
    double[] quartiles = new OrderStatistics(seen).quartiles();
    return lately < high - StrictMath.log(2) && quartiles[2] > quartiles[0]
        ? new Barrier(high, (quartiles[2] - quartiles[0]) / 2)
        : NONE;
  }

  /** The same, unless a value is known to break the record. */
  Barrier reaching(double x) {
    return x > high ? NONE : this;
  }

  /** It keeps values in their order, and leaves alone those under the record. */
  public double bend(double x) {
    return x > high ? high + room * StrictMath.log1p((x - high) / room) : x;
  }
}
