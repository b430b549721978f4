package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/** The model as docs/models.md defines it, on Commons Math, for series that can all be fitted. */
final class PlainAnalogue {
  private final List<PlainSeries> all;
  private final PlainSeries any;
  private final boolean[] shock;
  private final List<List<double[]>> features;

  /** Takes each series' g. */
  PlainAnalogue(List<double[]> g, List<Tcode> tcodes, int year) {
    all =
        IntStream.range(0, g.size())
            .mapToObj(i -> new PlainSeries(g.get(i), tcodes.get(i), year))
            .toList();
    any = all.get(0);
    IntPredicate wild =
        t ->
            all.stream().filter(one -> Math.abs(one.raw[t]) > 5).count()
                > 0.2 * all.stream().filter(one -> !Double.isNaN(one.raw[t])).count();
    shock = new boolean[any.count];
    for (int t = 0; t < shock.length; t++) {
      shock[t] = IntStream.rangeClosed(Math.max(0, t - year / 3), t).anyMatch(wild);
    }
    all.forEach(one -> one.track(shock));
    features = all.stream().map(PlainSeries::features).toList();
  }

  boolean hasShock() {
    return IntStream.range(0, shock.length).anyMatch(t -> shock[t]);
  }

  boolean hasSeason(int series) {
    return Arrays.stream(all.get(series).season).anyMatch(effect -> effect != 0);
  }

  double damping(int series) {
    return all.get(series).damping(shock);
  }

  /** Each series' forecast of g, before any bound. */
  double[] forecast(int h) {
    int last = any.count - 1;
    int[] rows =
        IntStream.range(any.year, any.count - h)
            .filter(t -> IntStream.rangeClosed(t, t + h).noneMatch(s -> shock[s]))
            .toArray();
    double[] weights = analogues(rows, h);
    double[] common = IntStream.range(0, all.size()).mapToDouble(this::common).toArray();
    List<RealMatrix> products = all.stream().map(one -> products(one, rows, h)).toList();
    double[] forecasts = new double[all.size()];
    for (int i = 0; i < forecasts.length; i++) {
      PlainSeries one = all.get(i);
      int size = products.get(i).getRowDimension() - 1;
      double[] prior = new double[size];
      for (boolean noisy : List.of(true, false)) {
        RealMatrix pool = MatrixUtils.createRealMatrix(size + 1, size + 1);
        for (int j = 0; j < all.size(); j++) {
          PlainSeries other = all.get(j);
          if (other.level == one.level && other.change == one.change) {
            double valid =
                Arrays.stream(rows).filter(t -> other.isValid(t, h)).count() / (double) rows.length;
            pool =
                pool.add(
                    products
                        .get(j)
                        .scalarMultiply(
                            other.membership(noisy)
                                * valid
                                / products.get(j).getEntry(size, size)));
          }
        }
        Dense.addScaled(prior, one.membership(noisy), ridge(pool, 0.05 * h, new double[size]));
      }
      double[] beta = ridge(products.get(i), 0.5 * h, prior);
      double trust = Math.min(1, rows.length / (6.0 * any.year));
      double[] residuals =
          Arrays.stream(rows)
              .mapToDouble(
                  t ->
                      one.isValid(t, h)
                          ? one.outcome(t, h) - Dense.dot(beta, one.regressors(t, h))
                          : 0)
              .toArray();
      double season =
          IntStream.rangeClosed(one.level ? h : 1, h)
              .mapToDouble(j -> one.season[j % one.year])
              .average()
              .orElseThrow();
      double loading = Math.min(1, common[i] / Cleaning.percentile(common, 50));
      forecasts[i] =
          season
              + one.centre
              + one.scale
                  * (one.anchor[last]
                      + trust
                          * (Dense.dot(beta, one.regressors(last, h))
                              + loading * Dense.dot(weights, residuals)));
    }
    return forecasts;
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

  private static double[] ridge(RealMatrix products, double strength, double[] prior) {
    int size = prior.length;
    RealMatrix left = products.getSubMatrix(0, size - 1, 0, size - 1);
    RealVector right = products.getColumnVector(size).getSubVector(0, size);
    for (int k = 0; k < size; k++) {
      double penalty = strength * left.getEntry(k, k) + 1e-9;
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
            Arrays.stream(rows).mapToDouble(t -> any.weight(t, 40)).toArray());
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
