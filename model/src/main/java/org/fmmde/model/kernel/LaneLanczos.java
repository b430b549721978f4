package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;
import static org.fmmde.model.kernel.Lanes.at;
import static org.fmmde.model.kernel.Lanes.index;

import java.util.Arrays;
import java.util.function.BiConsumer;
import jdk.incubator.vector.FloatVector;

/**
 * One eigenvector of each lane's symmetric matrix, with a bound on its error, by Lanczos with
 * reorthogonalisation.
 */
final class LaneLanczos {
  /**
   * The residual at which a lane has converged, as a share of its eigenvalue. A decision rarely
   * needs this much, but a looser one would let Lanczos stop before it has seen an eigenvalue that
   * the start vector barely touches.
   */
  private static final double TOLERANCE = 1e-5;

  /** What single precision adds to a residual, as a share of the largest eigenvalue. */
  private static final double ROUNDING = 5e-7;

  private static final int BISECTIONS = 26;

  private final int entries;
  private final int wanted;
  private final int limit;
  private final float[][] basis;
  private final float[] alpha;
  private final float[] beta;
  private final float[] ritz;
  private final float[] scratch = Lanes.allocate(1);

  /** The eigenvalue above the wanted one, that one, the one below, and a bound on the largest. */
  private final float[] values = Lanes.allocate(4);

  private final double[] errors = new double[WIDTH];

  /**
   * Batches need about the same number of steps, so checks start just short of what the last one
   * took.
   */
  private int firstCheck;

  /** A solver for the eigenvalue at an index, counted from 0 and from the largest. */
  LaneLanczos(double[] start, int wanted) {
    this.entries = Lanes.padded(start.length);
    this.wanted = wanted;
    limit = Math.min(start.length, 40 + 3 * wanted);
    basis = new float[limit + 1][];
    basis[0] = Lanes.allocate(entries);
    for (int i = 0; i < start.length; i++) {
      broadcast(SPECIES, (float) start[i]).intoArray(basis[0], at(i));
    }
    alpha = Lanes.allocate(limit);
    beta = Lanes.allocate(limit);
    ritz = Lanes.allocate(limit);
    firstCheck = wanted + 7;
  }

  /** Writes the eigenvector of the operator, which maps its first argument into its second. */
  void solve(BiConsumer<float[], float[]> operator, float[] vector) {
    int size = 0;
    do {
      if (basis[size + 1] == null) {
        basis[size + 1] = Lanes.allocate(entries);
      }
      operator.accept(basis[size], basis[size + 1]);
      orthonormalise(size++);
    } while (size < Math.min(firstCheck, limit) || (!hasConverged(size) && size < limit));
    firstCheck = Math.max(wanted + 2, size - 1);
    Arrays.fill(vector, 0);
    for (int k = 0; k < size; k++) {
      Lanes.subtractScaled(vector, ritz, k, basis[k], entries);
    }
  }

  /**
   * A bound on the angle between a lane's vector and the true one: its residual over its gap. May
   * be NaN.
   */
  double error(int lane) {
    return errors[lane];
  }

  private void orthonormalise(int k) {
    float[] next = basis[k + 1];
    if (k > 0) {
      Lanes.subtractScaled(next, beta, k - 1, basis[k - 1], entries);
    }
    Lanes.dot(next, basis[k], entries, alpha, k);
    Lanes.subtractScaled(next, alpha, k, basis[k], entries);
    for (int j = 0; j <= k; j++) {
      Lanes.dot(next, basis[j], entries, scratch, 0);
      Lanes.subtractScaled(next, scratch, 0, basis[j], entries);
    }
    Lanes.dot(next, next, entries, beta, k);
    normalise(next, k);
  }

  private void normalise(float[] next, int k) {
    FloatVector length = fromArray(SPECIES, beta, at(k)).sqrt();
    length.intoArray(beta, at(k));
    FloatVector inverse = broadcast(SPECIES, 1f).div(length);
    for (int i = 0; i < entries; i++) {
      fromArray(SPECIES, next, at(i)).mul(inverse).intoArray(next, at(i));
    }
  }

  private boolean hasConverged(int size) {
    boundSpectrum(size);
    for (int slot = 0; slot < 3; slot++) {
      bisect(size, wanted - 1 + slot, slot, slot == 1 ? BISECTIONS : BISECTIONS - 10);
    }
    Tridiagonal projected = new Tridiagonal(new double[size], new double[size], size);
    for (int lane = 0; lane < WIDTH; lane++) {
      for (int k = 0; k < size; k++) {
        projected.diagonal()[k] = alpha[index(k, lane)];
        projected.offDiagonal()[k] = beta[index(k, lane)];
      }
      double value = values[index(1, lane)];
      double[] vector = projected.eigenvector(value);
      double residual = Math.abs(projected.offDiagonal()[size - 1] * vector[size - 1]);
      if (residual > TOLERANCE * value && size < limit) {
        return false;
      }
      for (int k = 0; k < size; k++) {
        ritz[index(k, lane)] = (float) vector[k];
      }
      double top = values[index(3, lane)];
      double above = wanted == 0 ? value : values[index(0, lane)] - value;
      double gap =
          Math.min(above, value - values[index(2, lane)]) - Math.scalb(top, 10 - BISECTIONS);
      // Past a breakdown the basis is rounding noise, and the projection may repeat an eigenvalue.
      boolean intact = true;
      for (int k = 0; k < size - 1; k++) {
        intact &= projected.offDiagonal()[k] > 10 * ROUNDING * top;
      }
      errors[lane] = intact && gap > 0 ? (residual + ROUNDING * top) / gap : Double.NaN;
    }
    return true;
  }

  /** Gershgorin's bound. */
  private void boundSpectrum(int size) {
    FloatVector top = fromArray(SPECIES, alpha, at(0)).add(fromArray(SPECIES, beta, at(0)));
    for (int k = 1; k < size; k++) {
      top =
          top.max(
              fromArray(SPECIES, alpha, at(k))
                  .add(fromArray(SPECIES, beta, at(k)))
                  .add(fromArray(SPECIES, beta, at(k - 1))));
    }
    top.intoArray(values, at(3));
  }

  /**
   * Finds a Ritz value by halving: the number of positive pivots of T − x I is the number of values
   * above x.
   */
  private void bisect(int size, int rank, int slot, int rounds) {
    zero(SPECIES).intoArray(values, at(slot));
    for (int round = 1; round <= rounds && rank >= 0; round++) {
      halve(size, rank, slot, 1f / (1 << round));
    }
  }

  private void halve(int size, int rank, int slot, float share) {
    FloatVector low = fromArray(SPECIES, values, at(slot));
    FloatVector middle = fromArray(SPECIES, values, at(3)).fma(broadcast(SPECIES, share), low);
    FloatVector quotient = zero(SPECIES);
    FloatVector count = zero(SPECIES);
    for (int k = 0; k < size; k++) {
      FloatVector pivot = fromArray(SPECIES, alpha, at(k)).sub(middle).sub(quotient);
      count = count.add(broadcast(SPECIES, 1f).blend(zero(SPECIES), pivot.lt(zero(SPECIES))));
      FloatVector link = fromArray(SPECIES, beta, at(k));
      quotient = link.mul(link).div(pivot);
    }
    low.blend(middle, broadcast(SPECIES, (float) rank).lt(count)).intoArray(values, at(slot));
  }
}
