package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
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

    /** A method's fit; nothing where the window has no usable series. */
    public Optional<FactorModel.Factors> fit(FactorModel method, int k0) {
      SequentialTest.Seed draws =
          new SequentialTest.Seed(estimator.seed(), predictors.span().last().index());
      return sample().series().isEmpty()
          ? Optional.empty()
          : Optional.of(method.fit(spectra(), k0, estimator.test(), draws));
    }

    /**
     * How a spectrum's leading factors come from the last row: their loadings, and after them the
     * standardised row itself. Each array has an entry for every predictor, 0 for one that is not
     * in the sample.
     */
    public double[][] lastRow(Spectrum spectrum, int count) {
      double[][] result = new double[count + 1][predictors.width()];
      double[][] x = sample().columns();
      List<Series> all = predictors.series();
      int[] places = sample().series().stream().mapToInt(all::indexOf).toArray();
      for (int k = 0; k <= count; k++) {
        double[] values =
            k < count
                ? spectrum.loadings(k)
                : Arrays.stream(x).mapToDouble(column -> column[column.length - 1]).toArray();
        for (int i = 0; i < places.length; i++) {
          result[k][places[i]] = values[i];
        }
      }
      return result;
    }

    /** A method's matrix, without the cost of counting its factors. */
    public Spectrum spectrum(FactorModel method, int k0) {
      return method.spectrum(spectra(), k0);
    }

    private Spectra spectra() {
      if (spectra == null) {
        spectra = Spectra.of(sample().columns());
      }
      return spectra;
    }
  }
}
