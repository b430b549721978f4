package org.fmmde.pipeline.dag.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  @TempDir Path folder;

  /**
   * The bounds are the report's own: four standard errors of the difference from the published
   * figure.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "linear|--set simulation.shapes=50x50 --set simulation.factors=2 --set simulation.theta_over_r=3|3",
        "nonlinear|--set simulation.shapes=50x50 --k0 1,10|2",
        "forecasts|--set simulation.shapes=100x200|2"
      })
  void aSeededSubsetIsNearThePublishedFigures(String table, String subset, int cells)
      throws IOException {
    Run.of("simulate simulations/" + table, subset, "--replications 100 --no-cache --out", folder)
        .succeeded();
    assertThat(Run.rows(folder.resolve("simulation.csv"))).hasSize(cells);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("over " + cells + " cells", "<p>No figure is more than four standard errors");
    assertThat(Files.readString(folder.resolve("tables.tex")))
        .contains("\\toprule", ", on simulated data}");
  }

  @Test
  void aGridOfTheUsersOwnIsLaidOutWithItsGapsBlank() throws IOException {
    Run.of(
            "simulate simulations/nonlinear --k0 1 --set simulation.shapes=20x30,24x40 --replications 4 --no-cache --out",
            folder)
        .succeeded();
    List<String> shares =
        Run.rows(folder.resolve("simulation.csv")).stream()
            .flatMap(row -> Stream.of(row.get("sequential_test"), row.get("eigenvalue_ratio")))
            .map(share -> Text.fixed(Double.parseDouble(share), 2))
            .toList();
    String blank = Text.fixed(Double.NaN, 2);
    assertThat(Files.readAllLines(folder.resolve("tables.tex")))
        .containsSubsequence(
            "\\multicolumn{2}{c}{} & \\multicolumn{2}{c}{Sequential test} & \\multicolumn{2}{c}{Eigenvalue ratio} \\\\",
            "\\cmidrule(lr){3-4}\\cmidrule(lr){5-6}",
            "k0 & T & n = 20 & n = 24 & n = 20 & n = 24 \\\\",
            String.join(" & ", "1", "30", shares.get(0), blank, shares.get(1), blank) + " \\\\",
            String.join(" & ", "1", "40", blank, shares.get(2), blank, shares.get(3)) + " \\\\");
    assertThat(folder.resolve("tables.md"))
        .content(UTF_8)
        .contains(
            "| T | Sequential test: n = 20 | Sequential test: n = 24 | Eigenvalue ratio: n = 20 |");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("None of these cells has a published figure");
  }

  @Test
  void theShortBootstrapAppliesToTheNamedShapesOnly() throws IOException {
    List<String> all = linearRows("test.components=all");
    List<String> third = linearRows("test.components=third");
    assertThat(third.subList(1, 3)).doesNotContainAnyElementsOf(all);
    assertThat(linearRows("simulation.third_for=12x60"))
        .containsExactly(all.get(0), third.get(1), all.get(2));
  }

  private List<String> linearRows(String setting) throws IOException {
    Run.of(
            "simulate simulations/linear --set simulation.shapes=12x60,15x60 --set simulation.factors=2",
            "--set simulation.dgps=1 --set simulation.theta_over_r=1 --replications 100 --no-cache --set",
            setting,
            "--out",
            folder)
        .succeeded();
    return Files.readAllLines(folder.resolve("simulation.csv"));
  }

  @Test
  void moreReplicationsReuseTheBlocksAndFlinkAgrees() throws IOException {
    List<String> command =
        Run.words(
            "simulate simulations/nonlinear --k0 2 --set simulation.shapes=20x30",
            List.of("--set", "cache=" + folder.resolve("cache")));
    Run.of(command, "--replications 50 --out", folder.resolve("direct")).succeeded();
    assertThat(
            Run.of(command, "--replications 70 --out", folder.resolve("direct")).succeeded().err())
        .contains("1 block computed, 1 reused");
    Run.of(command, "--replications 70 --no-cache --runner flink --out", folder.resolve("flink"))
        .succeeded();
    Run.assertSameTables(folder.resolve("flink"), folder.resolve("direct"));
  }
}
