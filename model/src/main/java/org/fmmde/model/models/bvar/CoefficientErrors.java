package org.fmmde.model.models.bvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Dense;

/**
 * What not knowing the coefficients adds to a path. To the first order, a draw of them acts as one
 * more error in each period: its distance from their mean, times the state. Those errors are drawn
 * as sums of past residuals, which gives them the equations' covariance.
 */
final class CoefficientErrors {
  private final Posterior posterior;

  /** By variable and row, with a variance of σ², and without the rows that have no weight. */
  private final double[][] pool;

  CoefficientErrors(Posterior posterior) {
    this.posterior = posterior;
    double[] weights = Arrays.stream(posterior.weights).map(root -> root * root).toArray();
    int[] rows = IntStream.range(0, weights.length).filter(t -> weights[t] > 0).toArray();
    // Unequal weights leave fewer rows in effect.
    double widening =
        Math.sqrt(Dense.dot(weights, weights) * rows.length) / Arrays.stream(weights).sum();
    pool =
        Arrays.stream(posterior.residuals())
            .map(
                all ->
                    Arrays.stream(rows)
                        .mapToDouble(t -> Double.isNaN(all[t]) ? 0 : widening * all[t])
                        .toArray())
            .toArray(double[][]::new);
  }

  /** Adds them to some errors, by step, variable and draw. Each step follows one of the states. */
  void addTo(float[][][] errors, double[][] states, long seed) {
    int lags = posterior.lags;
    int steps = states.length;
    double[][] spread = new double[steps][posterior.data.sources * lags];
    double[][] whitened = new double[steps][posterior.weights.length];
    double[] variances = Dense.vector(lags, posterior::crossVariance);
    for (int i = 0; i < posterior.data.sources; i++) {
      double[][] columns = posterior.whitenedLags(i);
      for (int step = 0; step < steps; step++) {
        for (int k = 0; k < lags; k++) {
          spread[step][i * lags + k] = variances[k] * states[step][i * lags + k];
          Dense.addScaled(whitened[step], spread[step][i * lags + k], columns[k]);
        }
      }
    }
    DMatrixRMaj shared = sharedRoot(states, spread, whitened);
    int draws = errors[0][0].length;
    // The own lags' picks come first, so that no pick depends on the number of steps.
    int[][] picks = new int[lags + steps][];
    Arrays.setAll(
        picks,
        j -> {
          RandomStream random = RandomStream.of(seed, 7, j);
          return IntStream.range(0, draws)
              .map(d -> (int) (random.uniform() * 2 * pool[0].length))
              .toArray();
        });
    for (int i = 0; i < pool.length; i++) {
      float[][] noise = noise(pool[i], picks);
      double[][] columns = posterior.whitenedLags(i);
      DMatrixRMaj root = posterior.own(i).root();
      for (int step = 0; step < steps; step++) {
        double[] rest = new double[lags];
        for (int k = 0; k < lags; k++) {
          rest[k] = states[step][i * lags + k] - Dense.dot(columns[k], whitened[step]);
        }
        double[] loadings =
            CommonOps_DDRM.multTransA(root, DMatrixRMaj.wrap(lags, 1, rest), null).data;
        for (int j = 0; j <= lags + step; j++) {
          Dynamics.add(
              errors[step][i],
              (float) (j < lags ? loadings[j] : shared.get(step, j - lags)),
              noise[j]);
        }
      }
    }
  }

  /** A root of the covariance, over the steps, of what the sources' coefficients add. */
  private static DMatrixRMaj sharedRoot(double[][] states, double[][] spread, double[][] whitened) {
    DMatrixRMaj covariance = new DMatrixRMaj(states.length, states.length);
    for (int a = 0; a < states.length; a++) {
      for (int b = 0; b < states.length; b++) {
        covariance.set(a, b, Dense.dot(spread[a], states[b]) - Dense.dot(whitened[a], whitened[b]));
      }
      // The difference of two sums in single precision can fall just short of positive.
      covariance.add(a, a, 1e-5 * Dense.dot(spread[a], states[a]) + 1e-30);
    }
    return OwnLags.lowerFactor(covariance);
  }

  /** Each pick is a row and a sign. */
  private static float[][] noise(double[] pool, int[][] picks) {
    float[][] noise = new float[picks.length][picks[0].length];
    for (int j = 0; j < picks.length; j++) {
      for (int d = 0; d < noise[j].length; d++) {
        noise[j][d] = (float) (pool[picks[j][d] / 2] * (1 - 2 * (picks[j][d] % 2)));
      }
    }
    return noise;
  }
}
