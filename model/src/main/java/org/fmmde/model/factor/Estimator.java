package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.jspecify.annotations.Nullable;

/** All that determines a window's factors, besides the window itself, the method and k0. */
public record Estimator(Cleaning cleaning, SequentialTest test, long seed) implements Serializable {
  /** Starts on one window. */
  public Session open(Panel predictors) {
    return new Session(this, predictors);
  }

  /** One window's estimation. Nothing is computed until it is needed, and then only once. */
  public static final class Session {
    private final Estimator estimator;
    private final Panel predictors;
    private final Map<Estimand, double[][]> known = new HashMap<>();
    private @Nullable Sample sample;
    private @Nullable Spectra spectra;

    private record Estimand(FactorModel method, int k0) {}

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

    /** A method's fit; nothing where the window has no usable series. */
    public Optional<FactorModel.Fit> fit(FactorModel method, int k0) {
      SequentialTest.Draws draws =
          new SequentialTest.Draws(estimator.seed(), predictors.span().last().index());
      return sample().series().isEmpty()
          ? Optional.empty()
          : Optional.of(method.fit(spectra(), k0, estimator.test(), draws));
    }

    /** A method's factors: one array of T values for each. */
    public double[][] factors(FactorModel method, int k0) {
      return fit(method, k0).map(FactorModel.Fit::factors).orElseGet(() -> new double[0][]);
    }

    /** The eigenvectors behind a method's factors, whose number is known. */
    public double[][] loadings(FactorModel method, int k0, int count) {
      if (count == 0) {
        return new double[0][];
      }
      return known.computeIfAbsent(
          new Estimand(method, k0),
          unused ->
              IntStream.range(0, count)
                  .mapToObj(method.spectrum(spectra(), k0)::loadings)
                  .toArray(double[][]::new));
    }

    private Spectra spectra() {
      if (spectra == null) {
        spectra = Spectra.of(sample().columns());
      }
      return spectra;
    }
  }
}
