package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static org.fmmde.model.kernel.Lanes.PAD;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;

/**
 * One replicate's W*, the matrix of {@link LagWeights#mddm}, up to a constant factor.
 *
 * <p>Before centring, W(s, t) = −Σ_j D(s − j, t − j) / (T − j)². Where k0 is small beside T, those
 * weights are very nearly one {@link LagPower}. So each row of W follows from the last by adding
 * one row of D and dropping another.
 *
 * <p>Only the part below the diagonal is stored: a product reads each entry once and uses it twice.
 * Centring adds c 1' + 1 c', which is applied to the product. The first k0 columns, which only some
 * lags reach, hold their difference from that.
 */
final class RowWeights {
  private final int periods;
  private final int k0;
  private final LagPower power;
  private final float[][] rows;
  private final float[] diagonal;

  /** The latest k0 + 1 rows of D, each from index {@link #first}, with zeros before it. */
  private final float[][] recent;

  private final int first;
  private final float[] noRow;
  private final float[] rowSums;

  /** The diagonal of D. */
  private final float[] own;

  /** By lag, each row's centring term summed up to that lag. The last is c. */
  private final float[][] centring;

  RowWeights(int periods, int k0) {
    this.periods = periods;
    this.k0 = k0;
    power = LagPower.one(periods, k0);
    rows = new float[(periods + 3) & -4][];
    Arrays.setAll(rows, s -> Lanes.row((s | 3) + 1));
    diagonal = Lanes.row(periods + WIDTH);
    own = diagonal.clone();

    rowSums = diagonal.clone();
    first = Lanes.at(Lanes.vectors(k0));
    noRow = Lanes.row(first + periods + WIDTH);
    recent = new float[k0 + 1][];
    Arrays.setAll(recent, row -> noRow.clone());
    centring = new float[k0 + 1][diagonal.length];
  }

  /** The share of Γ* by which the power moves it. */
  static double inexactness(int periods, int k0) {
    return LagPower.inexactness(List.of(LagPower.one(periods, k0)), periods, k0);
  }

  /** Builds W for a choice of multipliers: by place, 1 for the high one and otherwise 0. */
  void build(RowDistances distances, float[] u) {
    Arrays.fill(rowSums, 0);
    for (int s = 1; s < periods; s++) {
      int choice = (int) u[PAD + s];
      own[PAD + s] = distances.own(s, choice);
      rowSums[PAD + s] = advance(s, distances.row(s, choice), u) + own[PAD + s];
    }
    Arrays.fill(diagonal, 0);

    double total = 0;
    for (int s = 1; s < periods; s++) {
      total += rowSums[PAD + s];
    }
    for (int lag = 1; lag <= k0; lag++) {
      centre(lag, total);
      int last = periods - lag;
      total -= 2 * rowSums[PAD + last] - own[PAD + last];
      dropFromSums(recent[last % recent.length], last);
    }
    for (int t = 0; t < k0; t += 2) {
      correctColumns(t, centring[t], centring[t + 1], centring[k0]);
    }
  }

  /** Gives columns t and t + 1 their own centring terms in place of c. */
  private void correctColumns(int t, float[] left, float[] right, float[] c) {
    rows[t + 1][PAD + t] += left[PAD + t + 1] - c[PAD + t + 1];
    for (int s = t + 2; s < periods; s++) {
      float[] row = rows[s];
      float whole = c[PAD + s];
      row[PAD + t] += left[PAD + s] - whole;
      row[PAD + t + 1] += right[PAD + s] - whole;
    }
  }

  /**
   * Makes row s of D and of W. Adds each distance to its other row's sum, and gives their total.
   */
  private float advance(int s, float[] table, float[] u) {
    float[] entering = recent[s % recent.length];
    float[] leaving = s > k0 ? recent[(s - k0) % recent.length] : noRow;
    float[] before = rows[s - 1];
    float[] now = rows[s];
    float[] sums = rowSums;
    FloatVector growth = broadcast(SPECIES, power.ratio());
    FloatVector in = broadcast(SPECIES, power.entering());
    FloatVector out = broadcast(SPECIES, power.leaving());
    FloatVector total = zero(SPECIES);
    int to = first;
    int from = first - k0;
    for (int t = 0; t < s; t += WIDTH) {
      FloatVector distance =
          fromArray(SPECIES, table, 2 * t + PAD + WIDTH)
              .fma(fromArray(SPECIES, u, PAD + t), fromArray(SPECIES, table, 2 * t + PAD));
      FloatVector change = out.fma(fromArray(SPECIES, leaving, from + t), distance.mul(in));
      growth.fma(fromArray(SPECIES, before, t + PAD - 1), change).intoArray(now, PAD + t);
      distance.intoArray(entering, to + t);
      distance.add(fromArray(SPECIES, sums, PAD + t)).intoArray(sums, PAD + t);
      total = total.add(distance);
    }
    // The last replicate left a longer row here.
    zero(SPECIES).intoArray(entering, to + Lanes.vectors(s) * WIDTH);
    return total.reduceLanes(ADD);
  }

  private void dropFromSums(float[] row, int length) {
    for (int t = 0; t < length; t += WIDTH) {
      fromArray(SPECIES, rowSums, PAD + t)
          .sub(fromArray(SPECIES, row, first + t))
          .intoArray(rowSums, PAD + t);
    }
  }

  /** One lag's part of the centring and of the diagonal, from the sums over its m rows of D. */
  private void centre(int lag, double total) {
    int m = periods - lag;
    FloatVector tap = broadcast(SPECIES, (float) power.at(lag));
    FloatVector scale = broadcast(SPECIES, (float) -power.at(lag) / m);
    FloatVector halfMean = broadcast(SPECIES, (float) (total / (2 * m)));
    float[] before = centring[lag - 1];
    float[] now = centring[lag];
    System.arraycopy(before, PAD, now, PAD, lag);
    for (int t = 0; t < m; t += WIDTH) {
      int i = PAD + lag + t;
      fromArray(SPECIES, rowSums, PAD + 1 + t)
          .sub(halfMean)
          .fma(scale, fromArray(SPECIES, before, i))
          .intoArray(now, i);
      tap.fma(fromArray(SPECIES, own, PAD + 1 + t), fromArray(SPECIES, diagonal, i))
          .intoArray(diagonal, i);
    }
  }

  /** y = W x, for an x that is 0 past its T entries. Past them y means nothing. */
  void multiply(float[] x, float[] y) {
    float[] c = centring[k0];
    FloatVector sum = zero(SPECIES);
    FloatVector dot = zero(SPECIES);
    for (int t = PAD; t < y.length; t += WIDTH) {
      FloatVector v = fromArray(SPECIES, x, t);
      sum = sum.add(v);
      dot = v.fma(fromArray(SPECIES, c, t), dot);
    }
    startRow(x, sum.reduceLanes(ADD), dot.reduceLanes(ADD), y);
    for (int row = 0; row < rows.length; row += 4) {
      addFourRows(row, x, y);
    }
  }

  /** The same for a column in each of the {@link Lanes}. */
  void multiplyLanes(float[] x, float[] y) {
    startLanes(x, y);
    for (int row = 0; row < rows.length; row += 4) {
      addFourRowsToLanes(row, x, y);
    }
  }

  /** Starts y with the parts of the diagonal and the centring, given 1' x and c' x. */
  private void startRow(float[] x, float sum, float dot, float[] y) {
    float[] c = centring[k0];
    for (int t = PAD; t < y.length; t++) {
      y[t] = diagonal[t] * x[t] + c[t] * sum + dot;
    }
  }

  private void startLanes(float[] x, float[] y) {
    float[] c = centring[k0];
    FloatVector sum = zero(SPECIES);
    FloatVector dot = zero(SPECIES);
    for (int t = 0; t < periods; t++) {
      FloatVector v = fromArray(SPECIES, x, PAD + t * WIDTH);
      sum = sum.add(v);
      dot = v.fma(broadcast(SPECIES, c[PAD + t]), dot);
    }
    for (int t = 0; t < periods; t++) {
      fromArray(SPECIES, x, PAD + t * WIDTH)
          .fma(broadcast(SPECIES, diagonal[PAD + t]), broadcast(SPECIES, c[PAD + t]).fma(sum, dot))
          .intoArray(y, PAD + t * WIDTH);
    }
  }

  private void addFourRowsToLanes(int row, float[] x, float[] y) {
    float[] r0 = rows[row];
    float[] r1 = rows[row + 1];
    float[] r2 = rows[row + 2];
    float[] r3 = rows[row + 3];
    int at = PAD + row * WIDTH;
    FloatVector x0 = fromArray(SPECIES, x, at);
    FloatVector x1 = fromArray(SPECIES, x, at + WIDTH);
    FloatVector x2 = fromArray(SPECIES, x, at + 2 * WIDTH);
    FloatVector x3 = fromArray(SPECIES, x, at + 3 * WIDTH);
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    int length = row + 3;
    for (int t = 0; t < length; t++) {
      FloatVector v = fromArray(SPECIES, x, PAD + t * WIDTH);
      FloatVector w0 = broadcast(SPECIES, r0[PAD + t]);
      FloatVector w1 = broadcast(SPECIES, r1[PAD + t]);
      FloatVector w2 = broadcast(SPECIES, r2[PAD + t]);
      FloatVector w3 = broadcast(SPECIES, r3[PAD + t]);
      s0 = w0.fma(v, s0);
      s1 = w1.fma(v, s1);
      s2 = w2.fma(v, s2);
      s3 = w3.fma(v, s3);
      w3.fma(x3, w2.fma(x2, w1.fma(x1, w0.fma(x0, fromArray(SPECIES, y, PAD + t * WIDTH)))))
          .intoArray(y, PAD + t * WIDTH);
    }
    s0.add(fromArray(SPECIES, y, at)).intoArray(y, at);
    s1.add(fromArray(SPECIES, y, at + WIDTH)).intoArray(y, at + WIDTH);
    s2.add(fromArray(SPECIES, y, at + 2 * WIDTH)).intoArray(y, at + 2 * WIDTH);
    s3.add(fromArray(SPECIES, y, at + 3 * WIDTH)).intoArray(y, at + 3 * WIDTH);
  }

  private void addFourRows(int row, float[] x, float[] y) {
    float[] r0 = rows[row];
    float[] r1 = rows[row + 1];
    float[] r2 = rows[row + 2];
    float[] r3 = rows[row + 3];
    FloatVector x0 = broadcast(SPECIES, x[PAD + row]);
    FloatVector x1 = broadcast(SPECIES, x[PAD + row + 1]);
    FloatVector x2 = broadcast(SPECIES, x[PAD + row + 2]);
    FloatVector x3 = broadcast(SPECIES, x[PAD + row + 3]);
    FloatVector s0 = zero(SPECIES);
    FloatVector s1 = zero(SPECIES);
    FloatVector s2 = zero(SPECIES);
    FloatVector s3 = zero(SPECIES);
    int length = row + 3;
    for (int t = 0; t < length; t += WIDTH) {
      FloatVector v = fromArray(SPECIES, x, PAD + t);
      FloatVector w0 = fromArray(SPECIES, r0, PAD + t);
      FloatVector w1 = fromArray(SPECIES, r1, PAD + t);
      FloatVector w2 = fromArray(SPECIES, r2, PAD + t);
      FloatVector w3 = fromArray(SPECIES, r3, PAD + t);
      s0 = w0.fma(v, s0);
      s1 = w1.fma(v, s1);
      s2 = w2.fma(v, s2);
      s3 = w3.fma(v, s3);
      w3.fma(x3, w2.fma(x2, w1.fma(x1, w0.fma(x0, fromArray(SPECIES, y, PAD + t)))))
          .intoArray(y, PAD + t);
    }
    y[PAD + row] += s0.reduceLanes(ADD);
    y[PAD + row + 1] += s1.reduceLanes(ADD);
    y[PAD + row + 2] += s2.reduceLanes(ADD);
    y[PAD + row + 3] += s3.reduceLanes(ADD);
  }
}
