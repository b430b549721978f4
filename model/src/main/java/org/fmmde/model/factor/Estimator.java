package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.jspecify.annotations.Nullable;

/** All that determines a window's factors, besides the window itself and the candidate. */
public record Estimator(Cleaning cleaning, SequentialTest test, long seed) implements Serializable {
  /** Starts on one window. */
  public Session open(Panel predictors) {
    return new Session(this, predictors);
  }

  /** One window's estimation. Nothing is computed until it is needed, and then only once. */
  public static final class Session {
    private final Estimator estimator;
    private final Panel predictors;
    private final Map<Candidate, double[][]> known = new HashMap<>();
    private @Nullable Sample sample;
    private @Nullable Spectra spectra;

    private Session(Estimator estimator, Panel predictors) {
      this.estimator = estimator;
      this.predictors = predictors;
    }

    public Sample sample() {
      if (sample == null) {
        sample = Sample.of(predictors, estimator.cleaning());
      }
      return sample;
    }

    /**
     * The candidate's fit; nothing where it has no factor model, or the window has no usable
     * series.
     */
    public Optional<FactorModel.Fit> fit(Candidate candidate) {
      SequentialTest.Draws draws =
          new SequentialTest.Draws(estimator.seed(), predictors.span().last().index());
      return candidate
          .model()
          .factorModel()
          .filter(model -> !sample().series().isEmpty())
          .map(model -> model.fit(spectra(), candidate.k0(), estimator.test(), draws));
    }

    public Factors factors(Candidate candidate) {
      return new Factors(
          candidate, fit(candidate).map(FactorModel.Fit::factors).orElseGet(() -> new double[0][]));
    }

    /** The eigenvectors behind some of this window's factors. */
    public double[][] loadings(Factors factors) {
      return known.computeIfAbsent(
          factors.candidate(),
          candidate ->
              candidate
                  .model()
                  .factorModel()
                  .filter(unused -> factors.count() > 0)
                  .map(model -> model.spectrum(spectra(), candidate.k0()))
                  .map(
                      spectrum ->
                          IntStream.range(0, factors.count())
                              .mapToObj(spectrum::loadings)
                              .toArray(double[][]::new))
                  .orElse(new double[0][]));
    }

    private Spectra spectra() {
      if (spectra == null) {
        spectra = Spectra.of(sample().columns());
      }
      return spectra;
    }
  }
}
