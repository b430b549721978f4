package org.fmmde.model.kernel;

import static org.fmmde.model.kernel.Lanes.PAD;
import static org.fmmde.model.kernel.Lanes.WIDTH;

import java.util.Arrays;

/**
 * The {@link DistanceChoices} of a step, laid out for {@link RowWeights}. Period t stands at place
 * t + 1, which is where lag 1 puts it in W.
 */
final class RowDistances {
  private final int periods;

  /** By the multiplier of the row at a place, low and then high, and by that place. */
  private final float[][][] tables;

  private float[][] levels = {};

  RowDistances(int periods) {
    this.periods = periods;
    tables = new float[2][periods][];
    for (float[][] rows : tables) {
      Arrays.setAll(rows, place -> Lanes.allocate(2 * Lanes.vectors(place)));
    }
  }

  void tabulate(Hypothesis hypothesis) {
    DistanceChoices choices = new DistanceChoices(hypothesis);
    levels = choices.levels;
    float[] low = new float[periods];
    float[] high = new float[periods];
    for (int s = 0; s < periods - 1; s++) {
      choices.select(s);
      for (int u = 0; u < 2; u++) {

        choices.write(s, u, 0, low);
        choices.write(s, u, 1, high);
        interleave(s, low, high, tables[u][s + 1]);
      }
    }
  }

  private static void interleave(int s, float[] low, float[] high, float[] table) {
    for (int t = 0; t < s; t++) {
      int i = PAD + t + 1 + ((t + 1) & -WIDTH);
      table[i] = low[t];
      table[i + WIDTH] = high[t] - low[t];
    }
  }

  /**
   * The distances from the row at a place to those before it. Vectors come in pairs: the distances
   * to rows with the low multiplier, and what the high one adds to them.
   *
   * @param u 1 where this row has the high multiplier, and otherwise 0
   */
  float[] row(int place, int u) {
    return tables[u][place];
  }

  /** What is left of the distance of 0 between the row at a place and itself. */
  float own(int place, int u) {
    return -2 * levels[u][place - 1];
  }
}
