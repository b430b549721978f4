package org.fmmde.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static org.fmmde.model.kernel.Lanes.SPECIES;
import static org.fmmde.model.kernel.Lanes.WIDTH;
import static org.fmmde.model.kernel.Lanes.at;
import static org.fmmde.model.kernel.Lanes.index;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * One eigenvector of each lane's symmetric matrix, with a bound on its error, by Lanczos with
 * reorthogonalisation.
 */
final class LaneLanczos {
  /** A symmetric matrix of the form X' W X. */
  interface Operator {
    /** Writes the image X x, and then X' W X x. */
    void apply(float[] x, float[] image, float[] result);
  }

  private final int entries;
  private final int wanted;
  private final double inexactness;
  private final int limit;
  private final float[][] basis;
  private final float[][] images;
  private final float[] alpha;
  private final float[] beta;
  private final float[] ritz;
  private final float[] scratch = Lanes.allocate(4);

  /** The eigenvalue above the wanted one, that one, the one below, and a bound on the largest. */
  private final float[] values = Lanes.allocate(4);

  private final double[] errors = new double[WIDTH];

  private final FirstChecks firstChecks;

  /** The steps taken for the present batch. */
  private int size;

  /**
   * A solver for the eigenvalue at an index, counted from 0 and from the largest.
   *
   * @param inexactness the operator's own error, as a share of an eigenvalue
   */
  LaneLanczos(double[] start, int wanted, double inexactness) {
    this.inexactness = inexactness;
    this.entries = Lanes.padded(start.length);
    this.wanted = wanted;
    firstChecks = new FirstChecks(wanted, 2);
    limit = Convergence.limit(start.length, wanted);
    basis = new float[limit + 1][];
    basis[0] = Lanes.spread(start);
    images = new float[limit][];
    alpha = Lanes.allocate(limit);
    beta = Lanes.allocate(limit);
    ritz = Lanes.allocate(limit);
  }

  /** Forgets the last batch. */
  void restart() {
    size = 0;
  }

  /**
   * Finds the eigenvector of an operator, and writes its image, with either sign. A second call
   * goes on from where the first one stopped.
   */
  void solve(Operator operator, Convergence goal, float[] image) {
    int firstCheck = Math.min(limit, firstChecks.of(goal));
    while (size < firstCheck || (!hasConverged(goal) && size < limit)) {
      if (basis[size + 1] == null) {
        basis[size + 1] = Lanes.allocate(entries);
        images[size] = new float[image.length];
      }
      operator.apply(basis[size], images[size], basis[size + 1]);
      orthonormalise(size++);
    }
    firstChecks.took(goal, size);
    Arrays.fill(image, 0);
    for (int k = 0; k < size; k++) {
      Lanes.subtractScaled(image, ritz, k, images[k]);
    }
  }

  /** A lane's {@link RitzPair#error}. */
  double error(int lane) {
    return errors[lane];
  }

  private void orthonormalise(int k) {
    float[] next = basis[k + 1];
    if (k > 0) {
      Lanes.subtractScaled(next, beta, k - 1, basis[k - 1]);
    }
    Lanes.dot(next, basis[k], alpha, k);
    Lanes.subtractScaled(next, alpha, k, basis[k]);
    int j = 0;
    for (; j + 3 <= k; j += 4) {
      Lanes.dotFour(next, basis, j, scratch);
      Lanes.subtractFour(next, scratch, basis, j);
    }
    for (; j <= k; j++) {
      Lanes.dot(next, basis[j], scratch, 0);
      Lanes.subtractScaled(next, scratch, 0, basis[j]);
    }
    Lanes.dot(next, next, beta, k);
    normalise(next, k);
  }

  private void normalise(float[] next, int k) {
    FloatVector length = fromArray(SPECIES, beta, at(k)).sqrt();
    length.intoArray(beta, at(k));
    FloatVector inverse = broadcast(SPECIES, 1f).div(length);
    for (int i = at(0); i < next.length; i += WIDTH) {
      fromArray(SPECIES, next, i).mul(inverse).intoArray(next, i);
    }
  }

  private boolean hasConverged(Convergence goal) {
    boundSpectrum();
    Arrays.fill(values, at(0), at(3), 0);
    for (int round = 1; round <= RitzPair.BISECTIONS; round++) {
      halve(1f / (1 << round));
    }
    Tridiagonal projected = new Tridiagonal(new double[size], new double[size], size);
    for (int lane = 0; lane < WIDTH; lane++) {
      for (int k = 0; k < size; k++) {
        projected.diagonal()[k] = alpha[index(k, lane)];
        projected.offDiagonal()[k] = beta[index(k, lane)];
      }
      double[] around = {
        wanted == 0 ? 0 : values[index(0, lane)], values[index(1, lane)], values[index(2, lane)]
      };
      RitzPair pair = RitzPair.of(projected, around, inexactness);
      if (size < limit && goal.needsMore(pair)) {
        return false;
      }
      for (int k = 0; k < size; k++) {
        ritz[index(k, lane)] = (float) pair.weights()[k];
      }
      errors[lane] = pair.error();
    }
    return true;
  }

  /** Gershgorin's bound. */
  private void boundSpectrum() {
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
   * Halves the intervals of the three Ritz values: the number of positive pivots of T − x I is the
   * number of values above x. The three chains of divisions overlap in the processor.
   */
  private void halve(float share) {
    FloatVector step = fromArray(SPECIES, values, at(3)).mul(broadcast(SPECIES, share));
    FloatVector one = broadcast(SPECIES, 1f);
    FloatVector none = zero(SPECIES);
    FloatVector x0 = fromArray(SPECIES, values, at(0)).add(step);
    FloatVector x1 = fromArray(SPECIES, values, at(1)).add(step);
    FloatVector x2 = fromArray(SPECIES, values, at(2)).add(step);
    FloatVector q0 = none;
    FloatVector q1 = none;
    FloatVector q2 = none;
    FloatVector above0 = none;
    FloatVector above1 = none;
    FloatVector above2 = none;
    for (int k = 0; k < size; k++) {
      FloatVector diagonal = fromArray(SPECIES, alpha, at(k));
      FloatVector link = fromArray(SPECIES, beta, at(k));
      link = link.mul(link);
      q0 = diagonal.sub(x0).sub(q0);
      above0 = above0.add(one.blend(none, q0.lt(none)));
      q0 = link.div(q0);
      q1 = diagonal.sub(x1).sub(q1);
      above1 = above1.add(one.blend(none, q1.lt(none)));
      q1 = link.div(q1);
      q2 = diagonal.sub(x2).sub(q2);
      above2 = above2.add(one.blend(none, q2.lt(none)));
      q2 = link.div(q2);
    }
    fromArray(SPECIES, values, at(0))
        .blend(x0, broadcast(SPECIES, (float) wanted - 1).lt(above0))
        .intoArray(values, at(0));
    fromArray(SPECIES, values, at(1))
        .blend(x1, broadcast(SPECIES, (float) wanted).lt(above1))
        .intoArray(values, at(1));
    fromArray(SPECIES, values, at(2))
        .blend(x2, broadcast(SPECIES, (float) wanted + 1).lt(above2))
        .intoArray(values, at(2));
  }
}
