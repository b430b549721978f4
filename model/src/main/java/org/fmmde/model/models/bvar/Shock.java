package org.fmmde.model.models.bvar;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;

/**
 * What tells one shock from all the others. With neither signs nor an instrument it is recursive:
 * it is all that moves its series, apart from the errors of the slow ones.
 *
 * @param measure what its size is measured by, in the user's words
 * @param moves the weights of some series' levels, or log levels, in the sum that measures its size
 * @param percent whether that sum is a log, so that sizes are in percent
 * @param slow the series that do not answer within the period
 * @param signs for each series that a positive shock is assumed to raise or lower
 * @param periods for how long each sign holds
 * @param instrument an outside measure of it, by period; empty where there is none
 */
public record Shock(
    String name,
    String measure,
    Map<Series, Double> moves,
    boolean percent,
    List<Series> slow,
    Map<Series, Shock.Sign> signs,
    int periods,
    Map<Period, Double> instrument)
    implements Serializable {

  /**
   * What is assumed of one series' response.
   *
   * @param direction +1 or −1
   * @param delay the periods after the shock's own at which it begins to hold
   */
  public record Sign(int direction, int delay) implements Serializable {}

  /** The way in which a shock is identified. */
  public enum Method {
    RECURSIVE,
    SIGNS,
    INSTRUMENT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Method method() {
    return !instrument.isEmpty()
        ? Method.INSTRUMENT
        : signs.isEmpty() ? Method.RECURSIVE : Method.SIGNS;
  }

  /** A size as a multiple of the responses to one unit. */
  public double units(double size) {
    return percent ? StrictMath.log1p(size / 100) : size;
  }

  /** The inverse of {@link #units}. */
  public double size(double units) {
    return percent ? 100 * StrictMath.expm1(units) : units;
  }
}
