package org.fmmde.model.simulation;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Dense;

/**
 * Three factors, (w_t, w_{t−1}, w_{t−2}), that load U(−2, 2) on the first half of the series. The
 * errors are fractional Gaussian noise across the series, with H = 0.9.
 */
public record LaggedFactors(Shape shape, Dynamics dynamics) implements Generator {
  private static final int BURN_IN = 500;
  private static final double HURST = 0.9;

  /** How w moves. */
  public enum Dynamics {
    /** w_t = z_t + 0.2 z_{t−1}, with errors from N(0, Σ). */
    LINEAR,
    /** The paper's threshold autoregression, with errors from N(0, Σ / 4). */
    NONLINEAR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public int factors() {
    return 3;
  }

  @Override
  public long key() {
    return RandomStream.of(shape.series(), shape.periods(), dynamics == Dynamics.LINEAR ? 1 : 2)
        .bits();
  }

  @Override
  public Function<RandomStream, Draw> sampler() {
    int n = shape.series();
    double[][] root = errorRoot();
    return random -> {
      double[] w = path(random);
      double[][] f =
          Dense.rows(factors(), lag -> Arrays.copyOfRange(w, BURN_IN - lag, w.length - lag));
      double[][] loadings = new double[n][factors()];
      Arrays.stream(loadings, 0, n / 2)
          .forEach(row -> Arrays.setAll(row, k -> random.uniform(-2, 2)));
      return new Draw(f, loadings, Dense.multiply(root, random.normals(n, shape.periods())));
    };
  }

  private double[] path(RandomStream random) {
    double[] z = random.normals(1, BURN_IN + shape.periods())[0];
    double[] w = new double[z.length];
    for (int t = 1; t < w.length; t++) {
      w[t] = (dynamics == Dynamics.LINEAR ? 0.2 * z[t - 1] : conditionalMean(w[t - 1])) + z[t];
    }
    return w;
  }

  private static double conditionalMean(double w) {
    return w < 5
        ? 0.5 + (0.05 * StrictMath.exp(-0.01 * w * w) + 0.9) * w
        : 0.9 * StrictMath.exp(-10 * w * w) * w;
  }

  /**
   * U with U U' the errors' covariance. Σ is the same read backwards, so its Cholesky factor
   * reversed is one, and is upper triangular.
   */
  private double[][] errorRoot() {
    int n = shape.series();
    double scale = dynamics == Dynamics.LINEAR ? 1 : 0.25;
    double[] power = Dense.vector(n + 1, d -> StrictMath.pow(d, 2 * HURST));
    double[] byDistance =
        Dense.vector(n, d -> scale * (power[d + 1] - 2 * power[d] + power[Math.abs(d - 1)]) / 2);
    double[][] covariance = Dense.rows(n, i -> Dense.vector(n, j -> byDistance[Math.abs(i - j)]));
    RealMatrix lower = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getL();
    return Dense.rows(n, i -> Dense.vector(n, j -> lower.getEntry(n - 1 - i, n - 1 - j)));
  }
}
