package org.fmmde.model.kernel;

import java.util.function.UnaryOperator;

/** What {@link LaneLanczos} does for a batch, for one replicate. */
final class RowLanczos implements RowSolver {
  private final UnaryOperator<double[]> operator;
  private final int wanted;
  private final double inexactness;
  private final double[][] basis;
  private final double[] alpha;
  private final double[] beta;

  private final FirstChecks firstChecks;

  private int size;
  private double error = Double.NaN;

  RowLanczos(UnaryOperator<double[]> operator, double[] start, int wanted, double inexactness) {
    this.operator = operator;
    this.wanted = wanted;
    firstChecks = new FirstChecks(wanted, 4);
    this.inexactness = inexactness;
    alpha = new double[Convergence.limit(start.length, wanted)];
    beta = alpha.clone();
    basis = new double[alpha.length + 1][];
    basis[0] = start;
  }

  /** Forgets the last replicate. */
  void restart() {
    size = 0;
  }

  @Override
  public double[] solve(Convergence goal) {
    while (size < Math.min(alpha.length, firstChecks.of(goal))) {
      extend();
    }
    RitzPair pair = pair();
    while (size < alpha.length && goal.needsMore(pair)) {
      extend();
      pair = pair();
    }
    firstChecks.took(goal, size);
    error = pair.error();
    return Dense.combine(pair.weights(), basis);
  }

  @Override
  public double error() {
    return error;
  }

  private void extend() {
    basis[size + 1] = Lanczos.step(operator, basis, size, alpha, beta);
    size++;
  }

  private RitzPair pair() {
    Tridiagonal projected = new Tridiagonal(alpha, beta, size);
    return RitzPair.of(
        projected, projected.eigenvaluesAround(wanted, RitzPair.BISECTIONS), inexactness);
  }
}
