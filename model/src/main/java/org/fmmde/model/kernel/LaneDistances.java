package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Each lane's distances between the rows of X*, one diagonal at a time.
 *
 * <p>A multiplier takes two values, so a distance takes four. They are worked out once a step, in
 * double precision, and a replicate only picks among them: no square root, and no cancellation in
 * single precision. With u = 0 for the low multiplier and 1 for the high, the pick is a + b u_s + c
 * u_t + d u_s u_t.
 */
final class LaneDistances {
  private final int periods;
  private final float[][] tables;

  LaneDistances(int periods) {
    this.periods = periods;
    tables = new float[periods][];
    Arrays.setAll(tables, offset -> new float[4 * (periods - offset)]);
  }

  void tabulate(Hypothesis hypothesis) {
    double[][] kept = hypothesis.keptGram();
    double[][] residual = hypothesis.residualGram();
    double low = hypothesis.multipliers().low();
    double high = hypothesis.multipliers().high();
    for (int s = 1; s < periods; s++) {
      for (int t = 0; t < s; t++) {
        double fixed = kept[s][s] + kept[t][t] - 2 * kept[s][t];
        double ss = residual[s][s];
        double tt = residual[t][t];
        double st = 2 * residual[s][t];
        double neither = root(fixed + low * low * (ss + tt - st));
        double first = root(fixed + high * high * ss + low * low * tt - low * high * st);
        double second = root(fixed + low * low * ss + high * high * tt - low * high * st);
        double both = root(fixed + high * high * (ss + tt - st));
        float[] table = tables[s - t];
        table[4 * t] = (float) neither;
        table[4 * t + 1] = (float) (first - neither);
        table[4 * t + 2] = (float) (second - neither);
        table[4 * t + 3] = (float) (both - first - second + neither);
      }
    }
  }

  /** A square is below zero only by rounding. */
  private static double root(double square) {
    return Math.sqrt(Math.abs(square));
  }

  /**
   * Writes D(t + offset, t) to out[slot + t] for every t, and adds it to the sums of both its rows.
   */
  void diagonal(int offset, float[] u, float[] out, int slot, float[] rowSums) {
    float[] table = tables[offset];
    int length = periods - offset;
    for (int t = 0; t < length; t++) {
      FloatVector first = fromArray(SPECIES, u, at(t + offset));
      FloatVector slope =
          broadcast(SPECIES, table[4 * t + 3]).fma(first, broadcast(SPECIES, table[4 * t + 2]));
      FloatVector distance =
          slope.fma(
              fromArray(SPECIES, u, at(t)),
              broadcast(SPECIES, table[4 * t + 1]).fma(first, broadcast(SPECIES, table[4 * t])));
      distance.intoArray(out, at(slot + t));
      fromArray(SPECIES, rowSums, at(t)).add(distance).intoArray(rowSums, at(t));
    }
    for (int t = 0; t < length; t++) {
      fromArray(SPECIES, rowSums, at(t + offset))
          .add(fromArray(SPECIES, out, at(slot + t)))
          .intoArray(rowSums, at(t + offset));
    }
  }
}
