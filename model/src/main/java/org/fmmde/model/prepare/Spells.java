package org.fmmde.model.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;

/**
 * The rows in which a series was abnormal. A spell begins with an abrupt move, or in a crisis with
 * any wild one, and lasts for as long as the series comes back quickly toward its old path. What
 * does not come back is a level shift. So a spike, a break, and a collapse with its recovery are
 * one and the same thing.
 */
final class Spells {
  /** The scales that a recovery must regain in a period. */
  private static final double PACE = 0.5;

  final BitSet rows = new BitSet();

  /** The series with each spell bridged by a line, and its past moved by each level shift. */
  final double[] joined;

  /** How far a spell that is still going on has thrown the series from its old path. */
  double displacement;

  /** The part of that which is expected to go. */
  double transitory;

  private final double[] x;
  private final double[] moves;
  private final int year;
  private final Crises crises;

  /** Finds those of some values, whose moves have a usual centre and scale. */
  Spells(double[] x, Moments usual, int year, Crises crises) {
    this.x = x;
    this.year = year;
    this.crises = crises;
    joined = x.clone();
    moves = Tcode.DIFFERENCE.apply(x);
    for (int t = 1; t < x.length; t++) {
      double limit = crises.at(t) ? Scale.WILD : Scale.ABRUPT;
      if (Math.abs(moves[t] - usual.mean()) > limit * usual.deviation()) {
        Moments lately =
            Scale.of(Arrays.copyOfRange(moves, Math.max(0, t - Lookback.SHORT * year), t));
        double scale = Math.max(usual.deviation(), lately.deviation());
        if (Math.abs(moves[t] - lately.mean()) > limit * scale) {
          // A collapse may have begun a period before its steepest move, or its rebound.
          boolean begun =
              !rows.get(t - 1) && Math.abs(moves[t - 1] - lately.mean()) > Scale.WILD * scale;
          t = Math.max(t, bridge(begun ? t - 1 : t, lately.mean(), scale));
        }
      }
    }
  }

  /** Those that a series shows without the help of a panel. */
  static Spells alone(double[] x, int year) {
    return new Spells(
        x, Scale.of(Tcode.DIFFERENCE.apply(x)), year, new Crises(List.of(), x.length, year));
  }

  /** Takes out the spell that begins in a row, and gives its last row. */
  private int bridge(int first, double drift, double scale) {
    int end = first;
    double regained = 0;
    double furthest = 0;
    double best = 0;
    for (int t = first; t < x.length; t++) {
      double gap = Math.abs(x[t] - x[first - 1] - drift * (t - first + 1));
      furthest = gap > furthest ? gap : furthest;
      double score = furthest - gap - PACE * scale * (t - first);
      boolean recovers = score > best && 2 * gap < furthest;
      if (recovers || (t <= crises.end(first) && !Double.isNaN(gap))) {
        best = Math.max(0, score);
        end = t;
        regained = 1 - gap / furthest;
      }
    }
    int length = end - first + 1;
    double gap = x[end] - x[first - 1] - drift * length;
    double shift = Math.abs(gap) > Scale.WILD * scale ? gap : 0;
    for (int t = 0; t < end; t++) {
      joined[t] =
          t < first ? joined[t] + shift : x[end] - (end - t) * (drift + (gap - shift) / length);
    }
    rows.set(first, end + 1);
    if (end >= x.length - Math.max(1, year / 4)) {
      displacement += gap;
      transitory += gap * Math.max(regained, crises.at(x.length - 1) ? 0.5 : 0);
    }
    return end;
  }
}
