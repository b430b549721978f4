package org.fmmde.model.simulation;

import java.util.ArrayList;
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
    double[][] x = new double[panel.length][];
    for (int i = 0; i < x.length; i++) {
      Moments moments = Moments.of(panel[i]);
      x[i] = (standardised ? moments : new Moments(moments.mean(), 1)).standardise(panel[i]);
    }
    Spectra spectra = Spectra.of(x);
    return new double[] {
      test.run(spectra, k0, draws).factors(), FactorCounts.ratio(spectra.mddm(k0), ratioLimit)
    };
  }

  @Override
  public List<Estimate> summarise(double[][] replications) {
    List<Estimate> shares = new ArrayList<>();
    for (double[] counts : Dense.transpose(replications)) {
      long right = Arrays.stream(counts).filter(count -> count == generator.factors()).count();
      double share = right / (double) counts.length;
      shares.add(new Estimate(share, Math.sqrt(share * (1 - share) / counts.length)));
    }
    return shares;
  }
}
