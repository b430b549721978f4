package org.fmmde.model.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

class SpectraTest {
  @Property(tries = 60, seed = "2")
  void eachSpectrumIsThatOfItsDefinition(
      @ForAll @IntRange(min = 12, max = 40) int periods,
      @ForAll @IntRange(min = 3, max = 60) int series,
      @ForAll @IntRange(min = 1, max = 6) int k0,
      @ForAll long seed) {
    double[][] columns = Panels.simulated(periods, series, 2, seed);
    RealMatrix x = Plain.matrix(columns);
    Spectra spectra = Spectra.of(columns);
    assertSpectrum(spectra.mddm(k0), Plain.gamma(x, k0), x);
    assertSpectrum(spectra.autocovariance(k0), Plain.autocovariances(x, k0), x);
    assertSpectrum(spectra.covariance(), x.transpose().multiply(x), x);
  }

  private static void assertSpectrum(Spectrum spectrum, RealMatrix matrix, RealMatrix x) {
    EigenDecomposition expected = Plain.eigen(matrix);
    double[] values = spectrum.eigenvalues();
    assertThat(values)
        .containsExactly(
            Arrays.copyOf(expected.getRealEigenvalues(), values.length), within(1e-10 * values[0]));
    for (int i = 0; i < 3; i++) {
      RealVector m = expected.getEigenvector(i);
      m = m.mapMultiply(m.getMaxValue() > -m.getMinValue() ? 1 : -1);
      assertThat(spectrum.loadings(i)).containsExactly(m.toArray(), within(1e-7));
      assertThat(spectrum.component(i)).containsExactly(x.operate(m).toArray(), within(1e-7));
    }
  }

  @Test
  void aK0GivesTheSameBitsWhateverCameBeforeIt() {
    double[][] x = Panels.simulated(50, 20, 2, 5);
    Spectra used = Spectra.of(x);
    used.mddm(9);
    used.mddm(2);
    assertThat(used.mddm(4).component(1)).containsExactly(Spectra.of(x).mddm(4).component(1));
  }

  @Test
  void equalEigenvaluesStillGiveOrthogonalComponents() {
    Spectrum spectrum =
        Spectra.of(new double[][] {{1, -1, 1, -1}, {1, 1, -1, -1}, {1, -1, -1, 1}}).covariance();
    assertThat(Dense.dot(spectrum.component(0), spectrum.component(1))).isCloseTo(0, within(1e-12));
    assertThat(Dense.dot(spectrum.component(1), spectrum.component(1))).isCloseTo(4, within(1e-12));
  }

  @Test
  void theRatioStaysBelowTheRankOfAVeryWidePanel() {
    assertThat(FactorCounts.ratio(Spectra.of(Panels.simulated(30, 200, 1, 4)).mddm(1)))
        .isEqualTo(1);
  }
}
