package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fmmde.model.InputException;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Bootstrap;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Hypothesis;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.model.kernel.Multipliers;
import org.fmmde.model.kernel.Predictability;
import org.fmmde.model.kernel.RotatedPanel;

/**
 * The wild bootstrap test for the number of factors (Rolla and Giovannelli 2026). Step i asks
 * whether the past still predicts the mean of component i; the count is the number of steps that
 * reject before one does not.
 *
 * @param replicates B
 * @param lags L, the lags in the statistic
 * @param thirdOnly whether the bootstrap keeps only the first ⌊n/3⌋ components
 */
public record SequentialTest(
    int replicates,
    double alpha,
    int lags,
    Multipliers multipliers,
    int maxFactors,
    Stopping stopping,
    boolean thirdOnly)
    implements Serializable {

  /** When a step stops drawing replicates. */
  public enum Stopping {
    /** After all B, which gives the full p-value. */
    NEVER,
    /** Also once it cannot reject. This changes no decision. */
    EXACT,
    /** Also once it is all but sure to reject. */
    CURTAILED
  }

  /** With k0, the step and the replicate's number, these fix every multiplier. */
  public record Seed(long seed, long origin) {}

  /**
   * One step's outcome.
   *
   * @param pValue exceedances over replicates + 1; only an estimate of the full p-value where the
   *     step stopped early
   */
  public record Step(
      double statistic,
      int replicates,
      int exceedances,
      double pValue,
      boolean stoppedEarly,
      boolean rejected) {}

  /** The steps that were run, in order. */
  public record Result(List<Step> steps) {
    public int factors() {
      return (int) steps.stream().filter(Step::rejected).count();
    }
  }

  public SequentialTest {
    if (!(alpha > 0 && alpha < 1) || replicates < 1 || lags < 1 || maxFactors < 1) {
      throw new InputException(
          "the test needs 0 < alpha < 1, and at least 1 replicate, lag and factor; got alpha = %s, %d, %d and %d"
              .formatted(alpha, replicates, lags, maxFactors));
    }
  }

  /** The paper's settings, with curtailment. */
  public static SequentialTest withDefaults() {
    return new SequentialTest(499, 0.05, 6, Multipliers.MAMMEN, 15, Stopping.CURTAILED, false);
  }

  public SequentialTest withStopping(Stopping rule) {
    return new SequentialTest(replicates, alpha, lags, multipliers, maxFactors, rule, thirdOnly);
  }

  public SequentialTest withThirdOnly() {
    return new SequentialTest(replicates, alpha, lags, multipliers, maxFactors, stopping, true);
  }

  /** The least number of exceedances at which p ≥ α: 25 for the paper's settings. */
  int limit() {
    return Math.max(1, (int) Math.ceil(alpha * (replicates + 1) - 1e-9));
  }

  public Result run(Spectra spectra, int k0, Seed seed) {
    return run(spectra, k0, seed, Kernel.best());
  }

  public Result run(Spectra spectra, int k0, Seed seed, Kernel kernel) {
    Spectrum spectrum = spectra.mddm(k0);
    int periods = spectrum.periods();
    if (lags > periods - 2) {
      throw new InputException(
          "the test's " + lags + " lags need at least " + (lags + 2) + " rows, not " + periods);
    }
    int width =
        thirdOnly
            ? Math.max(1, Math.min(spectrum.series() / 3, spectrum.rank()))
            : spectrum.series();
    int last = Math.min(Math.min(maxFactors, width), spectrum.rank() - 1);
    RotatedPanel panel =
        thirdOnly ? RotatedPanel.asGiven(spectrum.components(width)) : spectra.panel();
    Hypothesis hypothesis =
        Hypothesis.noFactors(
            panel, thirdOnly ? panel.gram() : spectra.gram(), k0, lags, multipliers);
    Bootstrap bootstrap = new Bootstrap(kernel);
    Curtailment curtailment = new Curtailment(replicates, limit());
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < last; i++) {
      int number = i + 1;
      double observed = Predictability.of(spectrum.component(i), lags);
      IntFunction<double[]> w =
          replicate ->
              multipliers.draw(
                  RandomStream.of(seed.seed(), seed.origin(), k0, number, replicate), periods);
      Step step = decide(observed, bootstrap.exceedances(hypothesis, observed, w), curtailment);
      steps.add(step);
      if (!step.rejected()) {
        break;
      }
      hypothesis = hypothesis.keeping(thirdOnly ? Dense.axis(width, i) : spectrum.direction(i));
    }
    return new Result(steps);
  }

  private Step decide(double observed, IntPredicate exceeds, Curtailment curtailment) {
    int limit = limit();
    int done = 0;
    int exceedances = 0;
    while (done < replicates
        && (stopping == Stopping.NEVER || exceedances < limit)
        && !(stopping == Stopping.CURTAILED && curtailment.rejects(done, exceedances))) {
      exceedances += exceeds.test(done++) ? 1 : 0;
    }
    return new Step(
        observed,
        done,
        exceedances,
        exceedances / (done + 1.0),
        done < replicates,
        exceedances < limit);
  }
}
