package org.fmmde.model.simulation;

import java.util.Arrays;
import java.util.List;
import org.fmmde.model.data.Moments;
import org.fmmde.model.factor.FactorCounts;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Spectra;
import org.fmmde.model.kernel.Dense;

/**
 * How often the sequential test, and the eigenvalue ratio, find the true number of factors.
 *
 * @param standardised whether the series are scaled as well as demeaned
 * @param ratioLimit the most factors that the ratio may find
 */
public record CountExperiment(
    Generator generator, int k0, boolean standardised, int ratioLimit, SequentialTest test)
    implements Experiment {
  @Override
  public double[] measure(double[][] panel, SequentialTest.Seed draws) {
    Spectra spectra =
        Spectra.of(
            Arrays.stream(panel)
                .map(
                    column -> {
                      Moments moments = Moments.of(column);
                      return (standardised ? moments : new Moments(moments.mean(), 1))
                          .standardise(column);
                    })
                .toArray(double[][]::new));
    return new double[] {
      test.run(spectra, k0, draws).factors(), FactorCounts.ratio(spectra.mddm(k0), ratioLimit)
    };
  }

  @Override
  public List<Estimate> summarise(double[][] replications) {
    return Arrays.stream(Dense.transpose(replications))
        .map(
            counts -> {
              double share =
                  Arrays.stream(counts).filter(count -> count == generator.factors()).count()
                      / (double) counts.length;
              return new Estimate(share, Math.sqrt(share * (1 - share) / counts.length));
            })
        .toList();
  }
}
