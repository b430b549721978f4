package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The {@link DistanceChoices} of a step, by diagonals, as {@link LaneWeights} reads them.
 *
 * <p>With u = 0 for the low multiplier and 1 for the high, the distance between rows s and t is a +
 * b u_s + c u_t + d u_s u_t. The main diagonal is halved, since it belongs to both triangles.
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
    DistanceChoices choices = new DistanceChoices(hypothesis);
    float[] neither = new float[periods];
    float[] first = new float[periods];
    float[] second = new float[periods];
    float[] both = new float[periods];
    for (int s = 0; s < periods; s++) {
      tables[0][4 * s] = -choices.levels[0][s];
      tables[0][4 * s + 1] = choices.levels[0][s] - choices.levels[1][s];
      choices.select(s);
      choices.write(s, 0, 0, neither);
      choices.write(s, 1, 0, first);
      choices.write(s, 0, 1, second);
      choices.write(s, 1, 1, both);
      for (int t = 0; t < s; t++) {
        float[] table = tables[s - t];
        table[4 * t] = neither[t];
        table[4 * t + 1] = first[t] - neither[t];
        table[4 * t + 2] = second[t] - neither[t];
        table[4 * t + 3] = (both[t] - first[t]) - (second[t] - neither[t]);
      }
    }
  }

  /**
   * Writes D(t + offset, t) to out[slot + t] for every t, and adds it to the sums of both its rows.
   */
  void diagonal(int offset, float[] u, float[] out, int slot, float[] rowSums) {
    float[] table = tables[offset];
    int ahead = at(offset);
    int to = at(slot);
    for (int k = 0; k < table.length; k += 4) {
      int t = k * (WIDTH / 4);
      FloatVector first = fromArray(SPECIES, u, t + ahead);
      FloatVector slope =
          broadcast(SPECIES, table[k + 3]).fma(first, broadcast(SPECIES, table[k + 2]));
      FloatVector distance =
          slope.fma(
              fromArray(SPECIES, u, t + Lanes.PAD),
              broadcast(SPECIES, table[k + 1]).fma(first, broadcast(SPECIES, table[k])));
      distance.intoArray(out, t + to);
      distance.add(fromArray(SPECIES, rowSums, t + Lanes.PAD)).intoArray(rowSums, t + Lanes.PAD);
      distance.add(fromArray(SPECIES, rowSums, t + ahead)).intoArray(rowSums, t + ahead);
    }
  }
}
