package org.fmmde.model.kernel;

/** How far a {@link Screen} takes its search for the eigenvector. */
enum Convergence {
  /** Far enough to show that S* is well below S. */
  ROUGH(3e-2, 0.08, 0.08),
  /**
   * Further than a decision needs. The further Lanczos goes, the less likely it is to stop before
   * it has seen an eigenvalue that the start vector barely touches.
   */
  FINE(1e-5, Double.POSITIVE_INFINITY, 0.01);

  private final double residual;
  private final double angle;
  private final double angleFromBlock;

  /**
   * @param residual the largest residual of Lanczos, as a share of its eigenvalue
   * @param angle the largest bound on its eigenvector's error
   * @param angleFromBlock the same for {@link RowDavidson}, which has the neighbours in view from
   *     the start
   */
  Convergence(double residual, double angle, double angleFromBlock) {
    this.residual = residual;
    this.angle = angle;
    this.angleFromBlock = angleFromBlock;
  }

  boolean needsMoreFromBlock(double error) {
    return error > angleFromBlock;
  }

  /** Whether more steps are called for. They would not mend a pair that is NaN. */
  boolean needsMore(RitzPair pair) {
    return pair.residual() > residual * pair.value() || pair.error() > angle;
  }

  /** The most steps that Lanczos takes for the eigenvalue at an index. */
  static int limit(int dimension, int wanted) {
    return Math.min(dimension, 40 + 3 * wanted);
  }
}
