package org.fmmde.model.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Bootstrap;
import org.fmmde.model.kernel.DoubleReplicate;
import org.fmmde.model.kernel.Hypothesis;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.model.kernel.Predictability;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from an independent NumPy implementation, on vintage 2021-03. */
class ReferenceWindowTest {
  @ParameterizedTest
  @ValueSource(strings = {"1975-12", "2008-12"})
  void everyValueAgrees(String origin) throws IOException {
    Panels.assumeShared();
    JsonNode expected =
        new ObjectMapper()
            .readTree(Panels.SHARED.resolve("reference/window-" + origin + ".json").toFile());
    Sample sample = Panels.paperWindow(Panels.paperVintage(), origin);
    assertThat(sample.series().stream().map(Series::name))
        .containsExactly(new ObjectMapper().convertValue(expected.get("series"), String[].class));
    assertClose(
        expected.get("last_row"), i -> sample.columns()[i][expected.get("T").asInt() - 1], 1e-8);

    Spectra spectra = Spectra.of(sample.columns());
    Spectrum sw = spectra.covariance();
    assertClose(expected.at("/sw/eigenvalues"), i -> sw.eigenvalues()[i], 1e-8);
    assertThat(FactorCounts.baiNg(sw, 15)).isEqualTo(expected.at("/sw/factors").asInt());
    // The file rounds the multipliers; their signs say which of the two values each is.
    double[] w =
        Arrays.stream(new ObjectMapper().convertValue(expected.get("multipliers"), double[].class))
            .map(value -> (1 + Math.copySign(Math.sqrt(5), value)) / 2)
            .toArray();
    for (int k0 : new int[] {1, 10, 20}) {
      JsonNode cell = expected.at("/k0/" + k0);
      Spectrum gamma = spectra.mddm(k0);
      assertClose(cell.get("gamma_eigenvalues"), i -> gamma.eigenvalues()[i], 1e-8);
      assertClose(cell.get("first_component"), t -> gamma.component(0)[t], 1e-8);
      assertClose(cell.get("statistic"), i -> Predictability.of(gamma.component(i), 6), 1e-8);
      assertClose(
          cell.get("lyb_eigenvalues"), i -> spectra.autocovariance(k0).eigenvalues()[i], 1e-8);
      assertThat(FactorCounts.ratio(gamma)).isEqualTo(cell.get("ratio_factors").asInt());
      assertThat(FactorCounts.ratio(spectra.autocovariance(k0)))
          .isEqualTo(cell.get("lyb_factors").asInt());
      JsonNode replicates = cell.get("replicate_statistic");
      assertClose(
          replicates,
          i -> new DoubleReplicate(Hypotheses.at(spectra, k0, i + 1)).statistic(w),
          1e-7);
      for (int i = 0; i < replicates.size(); i++) {
        assertBothKernelsPlace(Hypotheses.at(spectra, k0, i + 1), w, replicates.get(i).asDouble());
      }
    }
  }

  /**
   * A kernel only says which side of S a replicate is on, so S is put on either side of the
   * expected S*.
   */
  private static void assertBothKernelsPlace(Hypothesis hypothesis, double[] w, double expected) {
    for (Kernel kernel : Kernel.values()) {
      for (double share : new double[] {-0.05, -1e-6, 1e-6, 0.05}) {
        assertThat(
                new Bootstrap(kernel)
                    .exceedances(hypothesis, expected * (1 + share), replicate -> w)
                    .test(0))
            .isEqualTo(share < 0);
      }
    }
  }

  private static void assertClose(JsonNode expected, IntToDoubleFunction actual, double relative) {
    assertThat(expected).isNotEmpty();
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.applyAsDouble(i))
          .as("entry %d", i)
          .isCloseTo(expected.get(i).asDouble(), withinPercentage(100 * relative));
    }
  }
}
