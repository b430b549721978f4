package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.at;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Each lane's {@link Predictability}. It sums over all pairs: lanes cannot share a sort, and at
 * these sizes the vectorised sum is the cheaper of the two.
 */
final class LanePredictability {
  /** Lags that share one pass over the pairs. */
  private static final int GROUP = 6;

  private final int periods;
  private final int lags;

  /** For each row, the centred values that follow it at each lag of a group; 0 past the end. */
  private final float[] leads;

  private final float[] sums = Lanes.allocate(GROUP);
  private final float[] statistics = Lanes.allocate(1);

  LanePredictability(int periods, int lags) {
    this.periods = periods;
    this.lags = lags;
    leads = Lanes.allocate(GROUP * periods);
  }

  void measure(float[] p) {
    Arrays.fill(statistics, 0);
    for (int first = 1; first <= lags; first += GROUP) {
      int count = Math.min(GROUP, lags - first + 1);
      Arrays.fill(leads, 0);
      Arrays.fill(sums, 0);
      for (int slot = 0; slot < count; slot++) {
        lead(p, first + slot, slot);
      }
      for (int a = 1; a < periods - first; a++) {
        addPairs(p, a);
      }
      for (int slot = 0; slot < count; slot++) {
        addLag(slot, (float) Predictability.weight(periods, first + slot));
      }
    }
  }

  double statistic(int lane) {
    return statistics[Lanes.index(0, lane)];
  }

  private void addLag(int slot, float weight) {
    fromArray(SPECIES, sums, at(slot))
        .abs()
        .fma(broadcast(SPECIES, weight), fromArray(SPECIES, statistics, at(0)))
        .intoArray(statistics, at(0));
  }

  private void lead(float[] p, int lag, int slot) {
    FloatVector sum = zero(SPECIES);
    for (int t = lag; t < periods; t++) {
      sum = sum.add(fromArray(SPECIES, p, at(t)));
    }
    FloatVector mean = sum.div(broadcast(SPECIES, (float) (periods - lag)));
    for (int t = lag; t < periods; t++) {
      fromArray(SPECIES, p, at(t)).sub(mean).intoArray(leads, at(GROUP * (t - lag) + slot));
    }
  }

  private void addPairs(float[] p, int a) {
    FloatVector own = fromArray(SPECIES, p, at(a));
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    FloatVector s4 = zero(SPECIES);
    FloatVector s5 = zero(SPECIES);
    for (int b = 0; b < a; b++) {
      FloatVector distance = own.sub(fromArray(SPECIES, p, at(b))).abs();
      s0 = fromArray(SPECIES, leads, at(GROUP * b)).fma(distance, s0);
      s1 = fromArray(SPECIES, leads, at(GROUP * b + 1)).fma(distance, s1);
      s2 = fromArray(SPECIES, leads, at(GROUP * b + 2)).fma(distance, s2);
      s3 = fromArray(SPECIES, leads, at(GROUP * b + 3)).fma(distance, s3);
      s4 = fromArray(SPECIES, leads, at(GROUP * b + 4)).fma(distance, s4);
      s5 = fromArray(SPECIES, leads, at(GROUP * b + 5)).fma(distance, s5);
    }
    s0.fma(fromArray(SPECIES, leads, at(GROUP * a)), fromArray(SPECIES, sums, at(0)))
        .intoArray(sums, at(0));
    s1.fma(fromArray(SPECIES, leads, at(GROUP * a + 1)), fromArray(SPECIES, sums, at(1)))
        .intoArray(sums, at(1));
    s2.fma(fromArray(SPECIES, leads, at(GROUP * a + 2)), fromArray(SPECIES, sums, at(2)))
        .intoArray(sums, at(2));
    s3.fma(fromArray(SPECIES, leads, at(GROUP * a + 3)), fromArray(SPECIES, sums, at(3)))
        .intoArray(sums, at(3));
    s4.fma(fromArray(SPECIES, leads, at(GROUP * a + 4)), fromArray(SPECIES, sums, at(4)))
        .intoArray(sums, at(4));
    s5.fma(fromArray(SPECIES, leads, at(GROUP * a + 5)), fromArray(SPECIES, sums, at(5)))
        .intoArray(sums, at(5));
  }
}
