package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.kernel.Dense;

/**
 * The member analogue as docs/models.md defines it, on Commons Math, for series that can all be
 * fitted.
 */
final class PlainAnalogue {
  private final List<PlainSeries> all;
  private final PlainSeries any;
  private final IntPredicate crisis;
  private final List<List<double[]>> features;

  /** By series, the forecast of z, and the anchor and own dynamics from each row. */
  record Fitted(double[] forecasts, double[][] hindcasts) {}

  PlainAnalogue(List<PlainSeries> all, IntPredicate crisis) {
    this.all = all;
    this.crisis = crisis;
    any = all.get(0);
    features = all.stream().map(PlainSeries::features).toList();
  }

  Fitted fit(int h) {
    int[] rows =
        IntStream.range(any.year, any.count - h)
            .filter(t -> IntStream.rangeClosed(t, t + h).noneMatch(crisis))
            .toArray();
    double[] weights = analogues(rows, h);
    double[] common = IntStream.range(0, all.size()).mapToDouble(this::common).toArray();
    List<RealMatrix> products = all.stream().map(one -> products(one, rows, h)).toList();
    Fitted fit = new Fitted(new double[all.size()], new double[all.size()][]);
    for (int i = 0; i < all.size(); i++) {
      PlainSeries one = all.get(i);
      int size = products.get(i).getRowDimension() - 1;
      RealMatrix pool = MatrixUtils.createRealMatrix(size + 1, size + 1);
      for (int j = 0; j < all.size(); j++) {
        PlainSeries other = all.get(j);
        double valid =
            Arrays.stream(rows).filter(t -> other.isValid(t, h)).count() / (double) rows.length;
        if (other.level == one.level && other.change == one.change) {
          pool =
              pool.add(
                  products.get(j).scalarMultiply(valid / products.get(j).getEntry(size, size)));
        }
      }
      double[] prior = ridge(pool, 0.025, h, rows.length, new double[size]);
      double[] beta = ridge(products.get(i), 0.25, h, rows.length, prior);
      double[] own = one.each(t -> Dense.dot(beta, one.regressors(t, h)));
      double[] residuals =
          Arrays.stream(rows)
              .mapToDouble(t -> one.isValid(t, h) ? one.outcome(t, h) - own[t] : 0)
              .toArray();
      double loading = Math.min(1, common[i] / Cleaning.percentile(common, 50));
      fit.hindcasts[i] = one.each(t -> one.isValid(t, 0) ? one.anchor[t] + own[t] : Double.NaN);
      fit.forecasts[i] = fit.hindcasts[i][any.count - 1] + loading * Dense.dot(weights, residuals);
    }
    return fit;
  }

  private static RealMatrix products(PlainSeries one, int[] rows, int h) {
    return Arrays.stream(rows)
        .filter(t -> one.isValid(t, h))
        .mapToObj(
            t -> {
              RealVector row =
                  MatrixUtils.createRealVector(one.regressors(t, h)).append(one.outcome(t, h));
              return row.outerProduct(row).scalarMultiply(one.weight(t, 20));
            })
        .reduce(RealMatrix::add)
        .orElseThrow();
  }

  private static double[] ridge(
      RealMatrix products, double strength, int h, int rows, double[] prior) {
    int size = prior.length;
    RealMatrix left = products.getSubMatrix(0, size - 1, 0, size - 1);
    RealVector right = products.getColumnVector(size).getSubVector(0, size);
    for (int k = 0; k < size; k++) {
      double penalty =
          h * (strength * left.getEntry(k, k) + products.getEntry(size, size) / rows) + 1e-9;
      left.addToEntry(k, k, penalty);
      right.addToEntry(k, penalty * prior[k]);
    }
    return new LUDecomposition(left, 0).getSolver().solve(right).toArray();
  }

  /** The summed squared covariance of a series' yearly mean with the others' features. */
  private double common(int series) {
    double[] yearly = features.get(series).get(2);
    return IntStream.range(0, all.size())
        .filter(other -> other != series)
        .boxed()
        .flatMap(other -> features.get(other).stream())
        .mapToDouble(
            f ->
                IntStream.iterate(any.count - 1, t -> t >= 0, t -> t - Math.max(1, any.year / 4))
                    .mapToDouble(t -> f[t] * yearly[t])
                    .average()
                    .orElseThrow())
        .map(covariance -> covariance * covariance)
        .sum();
  }

  private double kernel(int s, int t) {
    return 1
        - Math.sqrt(
            features.stream()
                    .flatMap(List::stream)
                    .mapToDouble(f -> Math.pow(f[s] - f[t], 2))
                    .average()
                    .orElseThrow()
                / 2);
  }

  private double[] analogues(int[] rows, int h) {
    RealVector w =
        MatrixUtils.createRealVector(
            Arrays.stream(rows).mapToDouble(t -> any.weight(t, 20)).toArray());
    RealVector p = w.mapDivide(w.getL1Norm());
    RealMatrix centring =
        MatrixUtils.createRealIdentityMatrix(rows.length)
            .subtract(p.map(unused -> 1).outerProduct(p));
    RealMatrix k =
        MatrixUtils.createRealMatrix(
            Arrays.stream(rows)
                .mapToObj(s -> Arrays.stream(rows).mapToDouble(t -> kernel(s, t)).toArray())
                .toArray(double[][]::new));
    RealVector now =
        MatrixUtils.createRealVector(
            Arrays.stream(rows).mapToDouble(t -> kernel(any.count - 1, t)).toArray());
    RealMatrix penalised =
        centring
            .multiply(k)
            .multiply(centring.transpose())
            .add(
                MatrixUtils.createRealDiagonalMatrix(
                    w.map(weight -> Math.sqrt(h) / weight).toArray()));
    return new LUDecomposition(penalised)
        .getSolver()
        .solve(centring.operate(now.subtract(k.operate(p))))
        .toArray();
  }
}
