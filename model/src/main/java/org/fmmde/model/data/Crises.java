package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periods in which the economy was out of joint: one in which a fifth of the series are wild,
 * and the third of a year after it, in which much of that is reversed. They are found from the
 * data.
 */
public final class Crises implements Serializable {
  private static final long serialVersionUID = 1;

  /** A value further than this many scales from its centre is wild. */
  public static final double WILD = 5;

  private static final double WILD_SHARE = 0.2;

  /** In a small table, one or two odd values are no news about the economy. */
  private static final int FEWEST_WILD = 3;

  private final boolean[] rows;
  private final int length;

  /** Finds those in the first rows of some series, each centred and in units of its scale. */
  public Crises(List<double[]> panel, int count, int year) {
    length = 1 + year / 3;
    rows = new boolean[count];
    int[] seen = new int[count];
    int[] wild = new int[count];
    for (double[] values : panel) {
      for (int t = 0; t < count; t++) {
        seen[t] += Double.isNaN(values[t]) ? 0 : 1;
        wild[t] += Math.abs(values[t]) > WILD ? 1 : 0;
      }
    }
    for (int t = 0; t < count; t++) {
      if (wild[t] > WILD_SHARE * seen[t] && wild[t] >= FEWEST_WILD) {
        Arrays.fill(rows, t, Math.min(count, t + length), true);
      }
    }
  }

  public boolean at(int row) {
    return rows[row];
  }

  /** Whether a row is in a crisis in which a series has itself just been wild. */
  public boolean hits(double[] values, int row) {
    if (!rows[row]) {
      return false;
    }
    for (int t = Math.max(0, row - length + 1); t <= row; t++) {
      if (rows[t] && Math.abs(values[t]) > WILD) {
        return true;
      }
    }
    return false;
  }

  /** The rows from a first one on whose next {@code horizon} rows are known, and free of crises. */
  public int[] calmRows(int first, int horizon) {
    IntStream.Builder calm = IntStream.builder();
    int run = 0;
    for (int t = first; t < rows.length; t++) {
      run = rows[t] ? 0 : run + 1;
      if (run > horizon) {
        calm.add(t - horizon);
      }
    }
    return calm.build().toArray();
  }
}
