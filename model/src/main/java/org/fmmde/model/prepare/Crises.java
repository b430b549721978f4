package org.fmmde.model.prepare;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periods in which the economy was out of joint: one in which a quarter of the series move
 * wildly, and the third of a year after it, in which much of that is reversed.
 */
public final class Crises implements Serializable {
  private static final long serialVersionUID = 1;

  /** In a small table, a few odd values are no news about the economy. */
  private static final int FEWEST_WILD = 6;

  private final BitSet rows = new BitSet();
  private final int count;
  private final double volatility;

  /** Finds those in some series' moves, each centred and in units of its scale. */
  Crises(List<double[]> moves, int count, int year) {
    this.count = count;
    int[] seen = new int[count];
    int[] wild = new int[count];
    for (double[] values : moves) {
      for (int t = 0; t < count; t++) {
        seen[t] += Double.isNaN(values[t]) ? 0 : 1;
        wild[t] += Math.abs(values[t]) > Scale.WILD ? 1 : 0;
      }
    }
    double largest = 1;
    for (int t = 0; t < count; t++) {
      if (4 * wild[t] > seen[t] && wild[t] >= FEWEST_WILD) {
        int row = t;
        rows.set(t, Math.min(count, t + length(year)));
        double size = Scale.around(0, moves.stream().mapToDouble(one -> one[row]).toArray());
        largest = Math.max(largest, size * (t + length(year) - count + 1) / length(year));
      }
    }
    volatility = largest;
  }

  /** For how many periods a crisis lasts after its last wild one, which counts too. */
  public static int length(int year) {
    return 1 + year / 3;
  }

  public boolean at(int row) {
    return rows.get(row);
  }

  /** The last row of the crisis that holds a row, or else that row. */
  int end(int row) {
    return Math.max(row, rows.nextClearBit(row) - 1);
  }

  /**
   * The common volatility at the last row, which is 1 outside a crisis. It is the scale of all the
   * series' moves in the wild period, and fades in a straight line from there.
   */
  public double volatility() {
    return volatility;
  }

  /** The rows from a first one on whose next {@code horizon} rows are known, and free of crises. */
  public int[] calmRows(int first, int horizon) {
    IntStream.Builder calm = IntStream.builder();
    int run = 0;
    for (int t = first; t < count; t++) {
      run = rows.get(t) ? 0 : run + 1;
      if (run > horizon) {
        calm.add(t - horizon);
      }
    }
    return calm.build().toArray();
  }
}
