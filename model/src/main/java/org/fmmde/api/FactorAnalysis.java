package org.fmmde.api;

import org.fmmde.model.InputException;
import org.fmmde.model.data.Moments;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Spectra;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Kernel;

/**
 * The settings of a factor analysis. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * FactorFit fit = FactorAnalysis.withDefaults().withK0(2).fit(rows);
 * double next = fit.forecast(y, 1);
 * }</pre>
 */
public final class FactorAnalysis {
  private final FactorMethod method;
  private final int k0;
  private final SequentialTest test;
  private final long seed;

  private FactorAnalysis(FactorMethod method, int k0, SequentialTest test, long seed) {
    this.method = method;
    this.k0 = k0;
    this.test = test;
    this.seed = seed;
  }

  /** FMMDE with the sequential test: k0 = 1, 499 replicates, α = 0.05, curtailment, seed 1. */
  public static FactorAnalysis withDefaults() {
    return new FactorAnalysis(FactorMethod.FMMDE_ST, 1, SequentialTest.withDefaults(), 1);
  }

  /** Uses another estimator. */
  public FactorAnalysis withMethod(FactorMethod other) {
    return new FactorAnalysis(other, k0, test, seed);
  }

  /** Sums lags 1 to k0 in the matrix whose eigenvectors give the factors. */
  public FactorAnalysis withK0(int lags) {
    return new FactorAnalysis(method, lags, test, seed);
  }

  /** Seeds the bootstrap. The same seed gives the same result on any machine. */
  public FactorAnalysis withSeed(long other) {
    return new FactorAnalysis(method, k0, test, other);
  }

  /** Tests each step at a level, with a number of bootstrap replicates. */
  public FactorAnalysis withTest(double alpha, int replicates) {
    return new FactorAnalysis(
        method,
        k0,
        new SequentialTest(
            replicates,
            alpha,
            test.lags(),
            test.multipliers(),
            test.maxFactors(),
            test.stopping(),
            test.thirdOnly()),
        seed);
  }

  /** Runs every replicate of every step, which is slower and gives full p-values. */
  public FactorAnalysis withFullPValues() {
    return new FactorAnalysis(method, k0, test.withStopping(SequentialTest.Stopping.NEVER), seed);
  }

  /**
   * Whether the fast kernel runs, which needs {@code --add-modules jdk.incubator.vector}. Results
   * do not depend on it.
   */
  public static boolean isVectorised() {
    return Kernel.best() == Kernel.VECTOR;
  }

  /**
   * Standardises each series, and estimates the factors.
   *
   * @param rows one array for each period, oldest first, with one stationary value for each series
   * @throws IllegalArgumentException where rows differ in length, a value is not finite, a series
   *     is constant, or there are too few rows for k0 or the test
   */
  public FactorFit fit(double[][] rows) {
    if (rows.length < 3 || rows[0].length == 0) {
      throw new InputException(
          "a panel needs at least 3 rows and 1 series; got " + rows.length + " rows");
    }
    for (int t = 0; t < rows.length; t++) {
      FactorFit.requireComplete(rows[t], rows[0].length, "rows[" + t + "]");
    }
    double[][] x = Dense.transpose(rows);
    for (int i = 0; i < x.length; i++) {
      Moments moments = Moments.of(x[i]);
      if (!moments.varies()) {
        throw new InputException("column " + i + " is constant; leave it out");
      }
      x[i] = moments.standardise(x[i]);
    }
    return new FactorFit(
        method.factorModel().fit(Spectra.of(x), k0, test, new SequentialTest.Seed(seed, 0)));
  }
}
