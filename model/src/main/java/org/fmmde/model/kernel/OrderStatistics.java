package org.fmmde.model.kernel;

/** Quantiles of a sample by selection, which is several times as fast as sorting it. */
public final class OrderStatistics {
  private final double[] values;
  private final int count;

  /** Takes the values that are not NaN. */
  public OrderStatistics(double[] sample) {
    values = new double[sample.length];
    int seen = 0;
    for (double value : sample) {
      values[seen] = value;
      seen += Double.isNaN(value) ? 0 : 1;
    }
    count = seen;
  }

  /** The middle value, or the lower of the two. */
  public double median() {
    return select((count - 1) / 2, 0, count);
  }

  /** The values of rank ⌊q (count − 1)⌋, for q = ¼, ½ and ¾. */
  public double[] quartiles() {
    return at(new int[] {(count - 1) / 4, (count - 1) / 2, 3 * (count - 1) / 4});
  }

  /** The value of a rank, counted from 0. */
  public double at(int rank) {
    return select(rank, 0, count);
  }

  /** The values of some ranks, which must rise. */
  public double[] at(int[] ranks) {
    double[] found = new double[ranks.length];
    fill(found, ranks, 0, ranks.length, 0, count);
    return found;
  }

  private void fill(double[] found, int[] ranks, int first, int end, int from, int to) {
    if (first < end) {
      int middle = (first + end) >>> 1;
      found[middle] = select(ranks[middle], from, to);
      fill(found, ranks, first, middle, from, ranks[middle] + 1);
      fill(found, ranks, middle + 1, end, ranks[middle], to);
    }
  }

  /**
   * Hoare's selection. The partitions do not branch on the data, which a processor cannot guess.
   */
  private double select(int rank, int first, int end) {
    int from = first;
    int to = end;
    while (true) {
      double a = values[from];
      double b = values[(from + to) >>> 1];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
      int below = moveToFront(from, to, pivot);
      if (rank < below) {
        to = below;
      } else if (below > from) {
        from = below;
      } else {
        from = moveToFront(from, to, Math.nextUp(pivot));
        if (rank < from) {
          return pivot;
        }
      }
    }
  }

  /** Puts the values under a limit first, and gives the place of the first other one. */
  private int moveToFront(int from, int to, double limit) {
    int place = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[place];
      values[place] = value;
      // Adding 0 turns a difference of −0 into 0, so the sign bit is set only below the limit.
      place += (int) (Double.doubleToRawLongBits(value - limit + 0.0) >>> 63);
    }
    return place;
  }
}
