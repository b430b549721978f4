package org.fmmde.model.kernel;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * One eigenvector of a matrix whose leading columns are known, by Davidson's (1975) method. It
 * starts from the block of those coordinates, and adds one residual at a time.
 *
 * <p>Lanczos spends a product on each larger eigenvalue, and many more on telling the wanted one
 * from its neighbours. Here they are all in the block from the start.
 */
final class RowDavidson implements RowSolver {
  /** The most vectors that are added to the block. */
  private static final int MOST_ADDED = 16;

  /**
   * Noise lifts the eigenvalues outside the block above what their variance suggests. This factor
   * allows for that. It gives no bound: on FRED-MD the largest is often twice its variance, but a
   * residual lies mostly along smaller ones.
   */
  private static final double LIFT = 1.5;

  /** The wanted eigenvalue stands clear where those outside are below this share of it. */
  private static final double CLEAR = 0.85;

  private final UnaryOperator<double[]> operator;
  private final RowBlock products;
  private final int wanted;
  private final int block;
  private final double outsideShare;
  private final double inexactness;

  /** The matrix in the basis so far, below its diagonal. */
  private final double[][] projected;

  /** The matrix times each basis vector. */
  private final double[][] images;

  /** The basis past the block's axes. Each vector is 0 inside the block. */
  private final double[][] added = new double[MOST_ADDED][];

  private int size;

  /** The size of the large eigenvalues outside the block. */
  private double outside;

  /** The wanted eigenvalue, its vector in the basis, and that vector's residual and error. */
  private double value;

  private double[] weights = {};
  private double[] residual = {};
  private double error;

  /** The residual that would help most. */
  private double[] next = {};

  RowDavidson(
      UnaryOperator<double[]> operator,
      RowBlock products,
      StepAxes.Turned turned,
      double inexactness) {
    this.operator = operator;
    this.products = products;
    wanted = turned.kept().length;
    this.inexactness = inexactness;
    block = turned.block();
    outsideShare = turned.outside();
    projected = new double[block + MOST_ADDED][];
    images = new double[block + MOST_ADDED][];
  }

  /**
   * Starts on a replicate, and says whether its wanted eigenvalue stands clear of all that lies
   * outside the block. If not, this solver cannot vouch for it.
   */
  boolean start() {
    double[][] columns = products.columns();
    double trace = 0;
    for (int k = 0; k < block; k++) {
      images[k] = columns[k];
      projected[k] = columns[k];
      trace += k < wanted ? 0 : columns[k][k];
    }
    outside = LIFT * outsideShare * trace;
    size = block;
    estimate();
    return outside < CLEAR * value;
  }

  @Override
  public double[] solve(Convergence goal) {
    boolean more = true;
    while (more && goal.needsMoreFromBlock(error)) {
      more = sharpen();
    }
    // The residual gives a first-order correction that costs no product.
    double[] vector = residual.clone();
    Dense.scale(vector, 1 / (value - outside / 4));
    System.arraycopy(weights, 0, vector, 0, block);
    for (int k = block; k < size; k++) {
      Dense.addScaled(vector, weights[k], added[k - block]);
    }
    Dense.normalise(vector);
    return vector;
  }

  @Override
  public double error() {
    return error;
  }

  /** Adds a vector to the basis, unless it is full or what is left is rounding. */
  @Override
  public boolean sharpen() {
    double[] vector = next.clone();
    if (size == images.length || !(Dense.normalise(vector) > 1e-5 * value)) {
      return false;
    }
    added[size - block] = vector;
    images[size] = operator.apply(vector);
    projected[size] = Arrays.copyOf(images[size], size + 1);
    for (int k = block; k <= size; k++) {
      projected[size][k] = Dense.dot(images[size], added[k - block]);
    }
    size++;
    estimate();
    return true;
  }

  /**
   * The basis shows every eigenvalue too low, by up to its squared residual over its distance to
   * those outside. So the one below may really be above, and is refined first while that is in
   * doubt.
   */
  private void estimate() {
    SmallEigen eigen = new SmallEigen(projected, size);
    double[] values = eigen.tridiagonal.eigenvaluesAround(wanted, RitzPair.BISECTIONS + 6);
    value = values[1];
    weights = eigen.vector(value);
    residual = residualOf(weights);
    double[] rival = residualOf(eigen.vector(values[2]));
    double square = Dense.dot(residual, residual);
    double clearance = value - outside;
    double rise = square / clearance;
    double rivalRise = Dense.dot(rival, rival) / clearance;
    double below = value - values[2];
    double top = eigen.tridiagonal.bound();
    double gap =
        Math.min(clearance, Math.min(values[0] - value - rise, below - rivalRise))
            - RitzPair.leastGap(top);
    error =
        gap > 0
            ? (Math.sqrt(square) + RitzPair.noise(value, top, inexactness)) / gap
            : Double.POSITIVE_INFINITY;
    next = rivalRise > Math.max(rise, below / 2) ? rival : residual;
  }

  /** The part of a vector's image that lies outside the basis. */
  private double[] residualOf(double[] inBasis) {
    double[] rest = Dense.combine(inBasis, images);
    Arrays.fill(rest, 0, block, 0);
    for (int k = 0; k < size - block; k++) {
      Dense.addScaled(rest, -Dense.dot(rest, added[k]), added[k]);
    }
    return rest;
  }
}
