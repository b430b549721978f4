package org.fmmde.model.models.bvar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Strips;

/**
 * The covariance FF' + D of the VAR's residuals. Each variable's correlations are shrunk toward 0
 * as far as its strongest one could be chance, so series that have nothing to do with each other
 * stay apart, and twins stay together.
 *
 * @param root F, by variable
 * @param diagonal D
 */
record ResidualCovariance(
    double[][] root, double[] diagonal, List<ResidualCovariance.LateStarter> late) {
  /**
   * A variable that lacks many rows.
   *
   * @param unlearnt how far it takes its responses from the others: its strongest squared
   *     correlation
   * @param slopes those of its residuals on each source's
   */
  record LateStarter(int variable, double unlearnt, double[] slopes) {}

  /** A variable that has residuals in less of the rows' weight than this has the rest imputed. */
  private static final double COMPLETE = 0.9;

  /** The ridge penalty of that imputation, for each row. */
  private static final double PENALTY = 0.05;

  static ResidualCovariance of(Posterior posterior) {
    // The rows of a ragged edge would take its surprises for signs that the late series do not
    // follow.
    int ragged =
        Arrays.stream(posterior.data.published)
            .mapToInt(
                one ->
                    (int)
                        IntStream.range(0, one.length)
                            .takeWhile(back -> Double.isNaN(one[one.length - 1 - back]))
                            .count())
            .max()
            .orElse(0);
    int[] rows =
        IntStream.range(0, posterior.weights.length - ragged)
            .filter(t -> posterior.weights[t] > 0)
            .toArray();
    double[] weights =
        Dense.vector(rows.length, r -> posterior.weights[rows[r]] * posterior.weights[rows[r]]);
    double total = Arrays.stream(weights).sum();
    double[][] residuals =
        Dense.rows(
            posterior.data.width(),
            i -> Dense.vector(rows.length, r -> posterior.residuals()[i][rows[r]]));
    double[][] scaled = new double[residuals.length][];
    double[] deviations = new double[residuals.length];
    double[] shares = new double[residuals.length];
    for (int i = 0; i < scaled.length; i++) {
      double[] own = residuals[i];
      scaled[i] = Dense.vector(own.length, r -> Double.isNaN(own[r]) ? 0 : own[r]);
      shares[i] =
          Dense.dot(weights, Dense.vector(own.length, r -> Double.isNaN(own[r]) ? 0 : 1)) / total;
      double squares = Dense.dot(scaled[i], scaled[i]);
      deviations[i] = squares > 1e-18 * total ? Math.sqrt(squares / (shares[i] * total)) : 0;
      Dense.scale(scaled[i], deviations[i] > 0 ? 1 / (deviations[i] * Math.sqrt(total)) : 0);
    }
    double[][] complete =
        Dense.rows(
            posterior.data.sources,
            j -> shares[j] >= COMPLETE ? scaled[j].clone() : new double[rows.length]);
    List<LateStarter> late = new ArrayList<>();
    double[] strongest = strongest(scaled, shares, posterior.data.sources);
    // Among n sources, the largest squared t statistic that chance gives is about 2 log 2n.
    double chance =
        2
            * StrictMath.log(2.0 * (posterior.data.sources + 1))
            * Dense.dot(weights, weights)
            / (total * total);
    double[] shrinkage = Dense.vector(strongest.length, i -> Math.min(1, chance / strongest[i]));
    float[][] gram =
        Strips.ofColumns(
                rows.length,
                complete.length,
                r -> Dense.vector(complete.length, j -> complete[j][r]))
            .lowerGram();
    double[] diagonal = new double[scaled.length];
    for (int i = 0; i < scaled.length; i++) {
      if (shares[i] < COMPLETE && deviations[i] > 0) {
        double[] slopes = impute(scaled[i], residuals[i], complete, gram, PENALTY * shares[i]);
        double deviation = deviations[i];
        late.add(
            new LateStarter(
                i,
                Math.min(1, strongest[i] / shares[i]),
                Dense.vector(
                    slopes.length,
                    j -> slopes[j] == 0 ? 0 : slopes[j] * deviation / deviations[j])));
      }
      double unexplained = Math.max(0, 1 - Dense.dot(scaled[i], scaled[i]));
      diagonal[i] =
          deviations[i] * deviations[i] * (shrinkage[i] + (1 - shrinkage[i]) * unexplained);
      Dense.scale(scaled[i], deviations[i] * Math.sqrt(1 - shrinkage[i]));
    }
    return new ResidualCovariance(
        scaled.length < rows.length ? narrowed(scaled) : scaled, diagonal, late);
  }

  /**
   * Each variable's largest squared correlation with a source, times the share of the rows behind
   * it.
   */
  private static double[] strongest(double[][] scaled, double[] shares, int sources) {
    Strips all = Strips.ofColumns(scaled, scaled[0].length);
    float[][] products = all.transposeTimes(all.first(sources));
    return Dense.vector(
        scaled.length,
        i ->
            IntStream.range(0, sources)
                .filter(j -> j != i)
                .mapToDouble(
                    j -> products[i][j] * products[i][j] / (Math.min(shares[i], shares[j]) + 1e-9))
                .max()
                .orElse(0));
  }

  /**
   * Fills in a late starter's residuals by its ridge regression on the complete ones, and gives the
   * slopes.
   */
  private static double[] impute(
      double[] scaled, double[] residuals, double[][] complete, float[][] gram, double penalty) {
    int[] seen =
        IntStream.range(0, scaled.length).filter(t -> !Double.isNaN(residuals[t])).toArray();
    double[] duals =
        new Cholesky(
                seen.length,
                (a, entries) -> {
                  for (int b = 0; b <= a; b++) {
                    entries[b] = gram[seen[a]][seen[b]];
                  }
                  entries[a] += (float) penalty;
                })
            .solve(Dense.vector(seen.length, a -> scaled[seen[a]]));
    double[] slopes =
        Dense.vector(
            complete.length,
            j -> Dense.dot(duals, Dense.vector(seen.length, a -> complete[j][seen[a]])));
    double[] fitted = Dense.combine(slopes, complete);
    Arrays.setAll(scaled, t -> Double.isNaN(residuals[t]) ? fitted[t] : scaled[t]);
    return slopes;
  }

  /** A root of the same product that has only a column for each variable. */
  private static double[][] narrowed(double[][] root) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr();
    qr.decompose(new DMatrixRMaj(Dense.transpose(root)));
    return Dense.transpose(qr.getR(null, true).get2DData());
  }
}
