package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.kernel.Dense;

/** The VAR as docs/models.md defines it: for each equation, a ridge regression on every lag. */
final class PlainVar {
  private final List<PlainSeries> all;
  private final double tightness;
  private final int lags;
  private final int count;
  private final double[][] means;
  private final double[][] values;
  private final double[][] slopes;

  PlainVar(List<PlainSeries> all, IntPredicate crisis, double tightness) {
    this.all = all;
    this.tightness = tightness;
    lags = all.get(0).year;
    count = all.get(0).count;
    means = new double[all.size()][];
    values = new double[all.size()][];
    IntStream.range(0, all.size()).forEach(i -> fill(i, crisis));
    int[] rows = IntStream.range(lags, count).filter(crisis.negate()).toArray();
    double[] roots = Dense.vector(rows.length, r -> all.get(0).weight(rows[r], 40));
    RealMatrix x =
        MatrixUtils.createRealMatrix(
            Dense.rows(
                all.size() * lags,
                j ->
                    Dense.vector(
                        rows.length, r -> roots[r] * lagged(j / lags, rows[r], j % lags + 1))));
    slopes =
        Dense.rows(
            all.size(),
            i -> solve(i, x, Dense.vector(rows.length, r -> roots[r] * lagged(i, rows[r], 0))));
  }

  private void fill(int i, IntPredicate crisis) {
    PlainSeries one = all.get(i);
    double[] calm = one.each(t -> crisis.test(t) ? Double.NaN : one.raw[t]);
    double first = one.level ? PlainSeries.seen(one.raw).findFirst().orElseThrow() : 0;
    means[i] =
        Arrays.stream(one.smooth(calm, 10))
            .map(mean -> one.change ? 0 : Double.isNaN(mean) ? first : mean)
            .toArray();
    values[i] =
        one.each(
            t ->
                one.level
                    ? PlainSeries.seen(Arrays.copyOf(one.raw, t + 1)).reduce(first, (a, b) -> b)
                    : Double.isNaN(one.raw[t]) ? means[i][t] : one.raw[t]);
  }

  private double lagged(int i, int row, int lag) {
    return values[i][row - lag] - means[i][row - 1];
  }

  private double[] solve(int equation, RealMatrix x, double[] y) {
    double share = PlainSeries.seen(all.get(equation).raw).count() / (double) count;
    RealMatrix precision = x.multiply(x.transpose());
    for (int j = 0; j < all.size() * lags; j++) {
      int lag = j % lags + 1;
      double own = j / lags != equation ? 0 : lag == lags ? 0.25 : 1.0 / lag;
      precision.addToEntry(j, j, 1 / (share * share * own + tightness * tightness / (lag * lag)));
    }
    return new LUDecomposition(precision)
        .getSolver()
        .solve(MatrixUtils.createRealVector(x.operate(y)))
        .toArray();
  }

  double[] forecast(int h) {
    double[][] paths =
        Dense.rows(
            all.size(),
            i -> Dense.vector(count + h, t -> t < count ? values[i][t] - means[i][count - 1] : 0));
    for (int t = count; t < count + h; t++) {
      for (int i = 0; i < paths.length; i++) {
        for (int j = 0; j < slopes[i].length; j++) {
          paths[i][t] += slopes[i][j] * paths[j / lags][t - 1 - j % lags];
        }
      }
    }
    return Dense.vector(
        paths.length,
        i ->
            means[i][count - 1]
                + Arrays.stream(paths[i], all.get(i).level ? count + h - 1 : count, count + h)
                    .average()
                    .orElseThrow());
  }
}
