package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares a study of a simulated panel with the values that {@code simulated-study/expected.py}
 * computes in NumPy from docs/method.md. It needs neither Python nor the real data.
 */
class IndependentValuesTest {
  private static final Path FIXTURE =
      Run.ROOT.resolve("pipeline/src/test/resources/simulated-study");

  /** The script writes ten significant digits. */
  private static final double TOLERANCE = 1e-7;

  @TempDir static Path out;

  @BeforeAll
  static void runOnce() {
    Run.of("run", FIXTURE.resolve("study.yaml"), "--out", out).succeeded();
  }

  @Test
  void theFactorCounts() throws IOException {
    List<FactorCountRow> expected = FactorCountRow.TABLE.read(FIXTURE);
    Period first = expected.get(0).origin();
    assertThat(FactorCountRow.TABLE.read(out))
        .filteredOn(row -> !first.isAfter(row.origin()))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void theForecastsWithTheirChosenK0AndLags() throws IOException {
    compare("forecasts.csv", 7 * 2 * 4 * 14, Set.of("forecast", "actual"));
  }

  @Test
  void theAccuracyAndTheDieboldMarianoTest() throws IOException {
    compare(
        "accuracy.csv", 7 * 2 * 4, Set.of("msfe", "relative_msfe", "dm_statistic", "dm_p_value"));
  }

  /** Compares every expected cell: those of some columns as numbers, and the others as text. */
  private static void compare(String file, int size, Set<String> numbers) throws IOException {
    List<CsvRow> expected = Run.rows(FIXTURE.resolve(file));
    List<CsvRow> actual = Run.rows(out.resolve(file));
    assertThat(actual).hasSize(size).hasSameSizeAs(expected);
    for (int i = 0; i < size; i++) {
      for (Map.Entry<String, String> cell : expected.get(i).cells().entrySet()) {
        String found = actual.get(i).get(cell.getKey());
        String place = cell.getKey() + " in " + expected.get(i).cells();
        if (numbers.contains(cell.getKey()) && !cell.getValue().isEmpty()) {
          double value = Double.parseDouble(cell.getValue());
          assertThat(Double.parseDouble(found))
              .as(place)
              .isCloseTo(value, within(TOLERANCE * (1 + Math.abs(value))));
        } else {
          assertThat(found).as(place).isEqualTo(cell.getValue());
        }
      }
    }
  }
}
