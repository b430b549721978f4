package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** {@link Predictability} in single precision and in O(T), with the lags across the vector. */
final class QuickPredictability {
  private final int periods;
  private final int lags;

  /** The component, and then zeros. */
  private final float[] p;

  /** 1 for each period, and then zeros. */
  private final float[] inside;

  private final float[] means;
  private final float[] sums = new float[WIDTH];
  private final int[] keys;
  private final int[] halfSorted;
  private final int[] order;

  /** The values are first sorted by two digits of so many bits. Few values need few places. */
  private final int bits;

  private final int[] lowPlaces;
  private final int[] highPlaces;

  QuickPredictability(int periods, int lags) {
    this.periods = periods;
    this.lags = lags;
    p = new float[periods + lags + WIDTH];
    inside = p.clone();
    Arrays.fill(inside, 0, periods, 1);
    means = new float[lags + WIDTH];
    keys = new int[periods];
    halfSorted = new int[periods];
    order = new int[periods];
    bits = periods < 256 ? 6 : 8;
    lowPlaces = new int[1 << bits];
    highPlaces = new int[1 << bits];
  }

  /** S of the values that stand some stride apart in an array. */
  double statistic(float[] values, int from, int stride) {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    double total = 0;
    for (int t = 0; t < periods; t++) {
      float value = values[from + t * stride];
      p[t] = value;
      least = value < least ? value : least;
      most = value > most ? value : most;
      total += value;
    }
    for (int lag = 1; lag <= lags; lag++) {
      total -= p[lag - 1];
      means[lag] = (float) (total / (periods - lag));
    }
    sort(least, most);
    double statistic = 0;
    for (int first = 1; first <= lags; first += WIDTH) {
      sumGaps(first);
      for (int lag = first; lag < first + WIDTH && lag <= lags; lag++) {
        statistic += Predictability.weight(periods, lag) * sums[lag - first];
      }
    }
    return statistic;
  }

  /** A radix sort, which has no branch that the processor could guess wrong. */
  private void sort(float least, float most) {
    int largestDigit = lowPlaces.length - 1;
    int largestKey = (1 << (2 * bits)) - 1;
    float scale = largestKey / (most - least);
    Arrays.fill(lowPlaces, 0);
    Arrays.fill(highPlaces, 0);
    for (int t = 0; t < periods; t++) {
      int key = (int) ((p[t] - least) * scale) & largestKey;
      keys[t] = key;
      lowPlaces[key & largestDigit]++;
      highPlaces[key >> bits]++;
    }
    int low = 0;
    int high = 0;
    for (int digit = 0; digit <= largestDigit; digit++) {
      lowPlaces[digit] = low += lowPlaces[digit];
      highPlaces[digit] = high += highPlaces[digit];
    }
    for (int t = 0; t < periods; t++) {
      halfSorted[--lowPlaces[keys[t] & largestDigit]] = t;
    }
    for (int place = periods - 1; place >= 0; place--) {
      int t = halfSorted[place];
      order[--highPlaces[keys[t] >> bits]] = t;
    }
    // Values with the same key are seldom out of order, unless one far outlier sets the scale.
    for (int next = 1; next < periods; next++) {
      int t = order[next];
      int place = next;
      for (; place > 0 && p[order[place - 1]] > p[t]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = t;
    }
  }

  private void sumGaps(int firstLag) {
    FloatVector mean = fromArray(SPECIES, means, firstLag);
    FloatVector below = zero(SPECIES);
    FloatVector sum = zero(SPECIES);
    float previous = 0;
    for (int t : order) {
      sum = below.mul(below).fma(broadcast(SPECIES, p[t] - previous), sum);
      FloatVector lead = fromArray(SPECIES, p, t + firstLag).sub(mean);
      below = lead.fma(fromArray(SPECIES, inside, t + firstLag), below);
      previous = p[t];
    }
    sum.intoArray(sums, 0);
  }
}
