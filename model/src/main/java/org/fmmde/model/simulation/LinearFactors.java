package org.fmmde.model.simulation;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Dense;

/**
 * r independent AR(1) factors that start at 0, with coefficients U(0.5, 0.9) and N(0, 1) loadings.
 *
 * @param dgp 1 for white errors, 2 for twice the variance at odd t, 3 for errors that neighbouring
 *     series share
 * @param thetaOverR θ / r
 */
public record LinearFactors(Shape shape, int factors, int dgp, double thetaOverR)
    implements Generator {
  @Override
  public long key() {
    return RandomStream.of(
            shape.series(), shape.periods(), factors, dgp, Double.doubleToLongBits(thetaOverR))
        .bits();
  }

  @Override
  public Function<RandomStream, Draw> sampler() {
    return random -> {
      double[][] f = random.normals(factors, shape.periods());
      for (double[] factor : f) {
        double coefficient = random.uniform(0.5, 0.9);
        for (int t = 1; t < factor.length; t++) {
          factor[t] += coefficient * factor[t - 1];
        }
      }
      double[][] errors = dgp == 3 ? correlatedErrors(random) : independentErrors(random);
      Arrays.stream(errors).forEach(column -> Dense.scale(column, Math.sqrt(thetaOverR * factors)));
      return new Draw(f, random.normals(shape.series(), factors), errors);
    };
  }

  private double[][] independentErrors(RandomStream random) {
    double[][] errors = random.normals(shape.series(), shape.periods());
    for (double[] column : errors) {
      for (int t = 0; dgp == 2 && t < column.length; t += 2) {
        column[t] += random.normal();
      }
    }
    return errors;
  }

  /** ζ_i = v_i + 0.2 Σ v_{i−j} over 0 &lt; |j| ≤ J, with J = max(n/20, 10). */
  private double[][] correlatedErrors(RandomStream random) {
    int reach = Math.max(shape.series() / 20, 10);
    double[][] v = random.normals(shape.series() + 2 * reach, shape.periods());
    double[] weights =
        IntStream.rangeClosed(-reach, reach).mapToDouble(j -> j == 0 ? 1 : 0.2).toArray();
    return Dense.rows(
        shape.series(), i -> Dense.combine(weights, Arrays.copyOfRange(v, i, i + weights.length)));
  }
}
