package org.fmmde.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.factor.SequentialTest;

/**
 * The method as it is defined, on Commons Math, with no shortcut: the tests' oracle and the
 * benchmarks' baseline.
 */
public final class Plain {
  private Plain() {}

  /** The T × n matrix of some columns. */
  public static RealMatrix matrix(double[][] columns) {
    return MatrixUtils.createRealMatrix(columns).transpose();
  }

  /** MDDM(x_t | x_{t−j}) = −(1/m²) Σ_a Σ_b (v_a − v̄)(v_b − v̄)' ‖z_a − z_b‖. */
  public static RealMatrix mddm(RealMatrix x, int lag) {
    int m = x.getRowDimension() - lag;
    RealMatrix v = x.getSubMatrix(lag, m + lag - 1, 0, x.getColumnDimension() - 1);
    for (int c = 0; c < v.getColumnDimension(); c++) {
      v.setColumnVector(
          c, v.getColumnVector(c).mapSubtract(Arrays.stream(v.getColumn(c)).sum() / m));
    }
    RealVector[] z = IntStream.range(0, m).mapToObj(x::getRowVector).toArray(RealVector[]::new);
    RealMatrix distances = MatrixUtils.createRealMatrix(m, m);
    for (int a = 0; a < m; a++) {
      for (int b = 0; b < m; b++) {
        distances.setEntry(a, b, z[a].getDistance(z[b]));
      }
    }
    return v.transpose().multiply(distances).multiply(v).scalarMultiply(-1.0 / m / m);
  }

  public static RealMatrix gamma(RealMatrix x, int k0) {
    return IntStream.rangeClosed(1, k0)
        .mapToObj(lag -> mddm(x, lag))
        .reduce(RealMatrix::add)
        .orElseThrow();
  }

  public static RealMatrix autocovariances(RealMatrix x, int k0) {
    int last = x.getRowDimension() - 1;
    int n = x.getColumnDimension();
    return IntStream.rangeClosed(1, k0)
        .mapToObj(
            j ->
                x.getSubMatrix(j, last, 0, n - 1)
                    .transpose()
                    .multiply(x.getSubMatrix(0, last - j, 0, n - 1))
                    .scalarMultiply(1.0 / (last + 1 - j)))
        .map(c -> c.multiply(c.transpose()))
        .reduce(RealMatrix::add)
        .orElseThrow();
  }

  public static EigenDecomposition eigen(RealMatrix a) {
    return new EigenDecomposition(a.add(a.transpose()).scalarMultiply(0.5));
  }

  /** S(p). */
  public static double statistic(double[] p, int lags) {
    double t = p.length;
    return IntStream.rangeClosed(1, lags)
        .mapToDouble(
            j ->
                t
                    * (t - j + 1)
                    / (t * j * j)
                    * Math.abs(mddm(MatrixUtils.createColumnRealMatrix(p), j).getEntry(0, 0)))
        .sum();
  }

  /** S* at a step counted from 1, where M holds the eigenvectors that the bootstrap keeps. */
  public static double replicate(
      RealMatrix x, RealMatrix m, int k0, int step, int lags, double[] w) {
    RealMatrix p = x.multiply(m);
    for (int t = 0; t < w.length; t++) {
      for (int c = step - 1; c < p.getColumnDimension(); c++) {
        p.multiplyEntry(t, c, w[t]);
      }
    }
    RealMatrix star = p.multiply(m.transpose());
    return statistic(star.operate(eigen(gamma(star, k0)).getEigenvector(step - 1)).toArray(), lags);
  }

  /** The exceedances of each step of the test, with every replicate run. */
  public static List<Integer> exceedances(
      RealMatrix x, int k0, SequentialTest test, SequentialTest.Seed draws) {
    EigenDecomposition eigen = eigen(gamma(x, k0));
    int n = x.getColumnDimension();
    int rank =
        (int)
            Arrays.stream(eigen.getRealEigenvalues())
                .filter(value -> value > 1e-10 * eigen.getRealEigenvalue(0))
                .count();
    int kept = test.thirdOnly() ? Math.min(n / 3, rank) : n;
    RealMatrix m = eigen.getV().getSubMatrix(0, n - 1, 0, kept - 1);
    List<Integer> counts = new ArrayList<>();
    for (int i = 1; i <= test.maxFactors() && i < rank && i <= kept; i++) {
      double observed = statistic(x.operate(m.getColumn(i - 1)), test.lags());
      int count = 0;
      for (int b = 0; b < test.replicates(); b++) {
        double[] w =
            test.multipliers()
                .draw(RandomStream.of(draws.seed(), draws.origin(), k0, i, b), x.getRowDimension());
        count += replicate(x, m, k0, i, test.lags(), w) >= observed ? 1 : 0;
      }
      counts.add(count);
      if (count / (test.replicates() + 1.0) >= test.alpha()) {
        break;
      }
    }
    return counts;
  }

  /** The diffusion-index forecast and its number of lags, by one least-squares fit for each p. */
  public static double[] forecast(
      double[] y, Tcode tcode, double[][] factors, int horizon, int maxLags) {
    int[] rows = IntStream.range(maxLags - 1, y.length - horizon).toArray();
    RealVector outcome =
        MatrixUtils.createRealVector(
            Arrays.stream(rows).mapToDouble(s -> tcode.target(y, s, horizon)).toArray());
    double[] best = {Double.NaN, 0};
    double least = Double.POSITIVE_INFINITY;
    for (int lags = 1; lags <= maxLags; lags++) {
      int p = lags;
      IntFunction<double[]> regressors =
          s ->
              DoubleStream.concat(
                      DoubleStream.of(1),
                      DoubleStream.concat(
                          Arrays.stream(factors).mapToDouble(f -> f[s]),
                          IntStream.range(0, p).mapToDouble(j -> y[s - j])))
                  .toArray();
      RealMatrix design =
          MatrixUtils.createRealMatrix(
              Arrays.stream(rows).mapToObj(regressors).toArray(double[][]::new));
      RealVector slopes = new SingularValueDecomposition(design).getSolver().solve(outcome);
      double ssr = Math.pow(design.operate(slopes).getDistance(outcome), 2);
      double bic =
          rows.length * Math.log(ssr / rows.length) + slopes.getDimension() * Math.log(rows.length);
      if (bic < least) {
        least = bic;
        best =
            new double[] {
              slopes.dotProduct(MatrixUtils.createRealVector(regressors.apply(y.length - 1))), p
            };
      }
    }
    return best;
  }
}
