package org.fmmde.model.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Moments;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Spectra;
import org.fmmde.model.factor.Spectrum;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.LagWeights;
import org.fmmde.model.kernel.Lanczos;
import org.fmmde.model.kernel.RotatedPanel;

/**
 * FMMDE's squared error in forecasting a held-out last row, over Stock-Watson's and over
 * Lam-Yao-Bathia's, at k0 = 1.
 */
public record ForecastExperiment(Generator generator) implements Experiment {
  /** The squared errors of FMMDE, Stock-Watson and Lam-Yao-Bathia. */
  @Override
  public double[] measure(double[][] panel, SequentialTest.Seed draws) {
    double[][] all = Dense.rows(panel.length, i -> Moments.of(panel[i]).standardise(panel[i]));
    double[][] x = Dense.rows(all.length, i -> Arrays.copyOf(all[i], all[i].length - 1));
    RotatedPanel known = RotatedPanel.asGiven(x);
    double[][] weights = LagWeights.mddm(known.gram()).upTo(1);
    // Each matrix is X' W X. Only a few eigenvectors are wanted, so it is applied and never formed.
    UnaryOperator<double[]> autocovariance =
        p -> shift(known.times(Dense.combine(shift(p, -1), known.rows())), 1);
    return new double[] {
      squaredError(all, factors(known, p -> Dense.combine(p, weights), spectra -> spectra.mddm(1))),
      squaredError(all, factors(known, UnaryOperator.identity(), Spectra::covariance)),
      squaredError(all, factors(known, autocovariance, spectra -> spectra.autocovariance(1)))
    };
  }

  /** A series moved one period later, or earlier, with 0 in the place left empty. */
  private static double[] shift(double[] p, int by) {
    double[] moved = new double[p.length];
    System.arraycopy(p, Math.max(0, -by), moved, Math.max(0, by), p.length - 1);
    return moved;
  }

  private double[][] factors(
      RotatedPanel x, UnaryOperator<double[]> weights, Function<Spectra, Spectrum> dense) {
    double[] start = RandomStream.of(0).normals(1, x.width())[0];
    Dense.normalise(start);
    return Lanczos.vectors(
            v -> Dense.combine(weights.apply(x.times(v)), x.rows()), start, 0, generator.factors())
        .map(directions -> Dense.multiply(directions, x.columns()))
        .orElseGet(() -> dense.apply(Spectra.of(x.columns())).components(generator.factors()));
  }

  /**
   * Regressing any series on the factors a period earlier gives a forecast that is one weighted sum
   * of its past.
   */
  static double squaredError(double[][] all, double[][] factors) {
    int last = factors[0].length - 1;
    RealMatrix f = MatrixUtils.createRealMatrix(factors);
    double[] past =
        new SingularValueDecomposition(f.getSubMatrix(0, factors.length - 1, 0, last - 1))
            .getSolver()
            .solve(f.getColumnVector(last))
            .toArray();
    return Arrays.stream(all)
        .mapToDouble(x -> x[last + 1] - Dense.dot(past, Arrays.copyOfRange(x, 1, last + 1)))
        .map(error -> error * error)
        .sum();
  }

  @Override
  public List<Estimate> summarise(double[][] replications) {
    double[][] errors = Dense.transpose(replications);
    return List.of(ratio(errors[0], errors[1]), ratio(errors[0], errors[2]));
  }

  /** A ratio of two sums, with the delta method's standard error. */
  private static Estimate ratio(double[] ours, double[] theirs) {
    double total = Arrays.stream(theirs).sum();
    double ratio = Arrays.stream(ours).sum() / total;
    double[] residuals = Dense.plus(ours, -ratio, theirs);
    return new Estimate(ratio, Math.sqrt(Dense.dot(residuals, residuals)) / total);
  }
}
