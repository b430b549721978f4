package org.fmmde.model.identity;

import java.util.BitSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/** One series' draws and point while they are reconciled. The point comes after the draws. */
final class WorkingPaths {

  private final Draws draws;
  private final Coordinate floored;
  private final Coordinate plain;

  /** A left side takes its values from others, so its own floor only shapes what it asks for. */
  private final boolean left;

  private final double[][] x;

  /** The point's place among the paths. */
  private final int point;

  /** By step: the levels without the floor, and with it; null until they are asked for. */
  private final double[][][] levels;

  private final BitSet set = new BitSet();

  WorkingPaths(Draws draws, boolean left) {
    this.draws = draws;
    this.left = left;
    floored = draws.coordinate().withFloor();
    plain = draws.coordinate().withoutFloor();
    x = draws.all();
    point = x[0].length - 1;
    levels = new double[x.length][2][];
  }

  Span span() {
    return draws.span();
  }

  /** NaN where a period is out of reach. Callers share the array. */
  double[] levels(Period period, boolean withFloor) {
    int step = draws.step(period);
    if (step < 0 || step >= x.length) {
      int row = draws.history().length + step;
      return Dense.filled(point + 1, step < 0 && row >= 0 ? draws.history()[row] : Double.NaN);
    }
    int kind = !set.get(step) && (withFloor || left) ? 1 : 0;
    if (levels[step][kind] == null) {
      levels[step][kind] = (kind == 1 ? floored : plain).levels(x[step]);
    }
    return levels[step][kind];
  }

  /** What the point's level gains for each unit on the coordinate. */
  double slope(Period period) {
    return plain.log() ? levels(period, false)[point] : 1;
  }

  void move(Period period, double[] by) {
    int step = draws.step(period);
    Dense.addScaled(x[step], 1, by);
    if (by[point] != 0) {
      levels[step] = new double[2][];
    }
    // Late rounds move only a few draws.
    for (int kind = 0; kind < 2; kind++) {
      double[] known = levels[step][kind];
      for (int d = 0; known != null && d < point; d++) {
        known[d] =
            by[d] == 0 ? known[d] : (kind == 1 ? floored : plain).level(x[step][d], x[step][point]);
      }
    }
  }

  /**
   * Sets a period's levels. One that the series cannot have, such as a NaN, stays as it was, unless
   * the series is a new one and so has no value of its own.
   */
  void set(Period period, double[] values, boolean isNew) {
    int step = draws.step(period);
    double[] result = values.clone();
    double[] moved = plain.x(values);
    for (int d = 0; d <= point; d++) {
      if (!isNew && !Double.isFinite(moved[d])) {
        result[d] = levels(period, true)[d];
        moved[d] = plain.x(result[d]);
      }
    }
    x[step] = moved;
    levels[step][0] = result;
    set.set(step);
  }

  /** A period's values on the coordinate, as they are now. */
  double[] at(Period period) {
    return x[draws.step(period)].clone();
  }

  /**
   * Carries what has moved in a period into all later ones, unless the series returns to its mean.
   */
  void carry(Period period, double[] before) {
    double[] by = at(period);
    Dense.addScaled(by, -1, before);
    if (draws.series().tcode().order() > 0) {
      span().periods().stream()
          .filter(later -> later.isAfter(period))
          .forEach(later -> move(later, by));
    }
  }

  Draws draws() {
    if (set.isEmpty()) {
      return (left ? draws.on(floored) : draws).withAll(x);
    }
    span().periods().stream()
        .filter(period -> !set.get(draws.step(period)))
        .forEach(period -> set(period, levels(period, true), false));
    return draws.on(plain).withAll(x);
  }
}
