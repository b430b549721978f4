package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Moments;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Expected values come from an independent NumPy implementation of the main design, on vintage
 * 2021-03.
 */
class ReferenceTest {
  private static final String NINE =
      "INDPRO,UNRATE,PAYEMS,HOUST,NONBORRES,AAAFFM,CPIAUCSL,CPIULFSL,UMCSENTx";

  @TempDir static Path folder;
  private static Path results;

  /** With -Dfmmde.results=DIR, the folder of a full run is checked instead. */
  @BeforeAll
  static void runTheModelsThatNeedNoSeed() {
    Path data = Run.shared("fred-md/vintages/2021-03.csv");
    results = Path.of(System.getProperty("fmmde.results", folder.toString()));
    if (results.equals(folder)) {
      Run.of(
              "run paper --no-cache --models sw,lyb,fmmde-ratio --targets",
              NINE,
              "--data",
              data,
              "--out",
              results)
          .succeeded();
    }
  }

  private record Pair(CsvRow ours, CsvRow theirs) {
    boolean same(String column) {
      return ours.get(column).equals(theirs.get(column));
    }

    double gap(String column) {
      return same(column) ? 0 : Math.abs(Double.parseDouble(ours.get(column)) - expected(column));
    }

    double expected(String column) {
      return theirs.get(column).isEmpty() ? 0 : Double.parseDouble(theirs.get(column));
    }
  }

  /** Each reference row of the bootstrap's model, or of all others, beside ours. */
  private static List<Pair> pairs(Path ours, String file, boolean bootstrap, String... key)
      throws IOException {
    Function<CsvRow, List<String>> keyOf = row -> Arrays.stream(key).map(row::get).toList();
    Map<List<String>, CsvRow> byKey =
        Run.rows(ours.resolve(file)).stream().collect(Collectors.toMap(keyOf, row -> row));
    return Run.rows(Run.shared("reference/" + file)).stream()
        .filter(row -> row.get("model").equals("fmmde-st") == bootstrap)
        .map(row -> new Pair(byKey.get(keyOf.apply(row)), row))
        .toList();
  }

  @Test
  void forecastsAgree() throws IOException {
    Map<String, List<Pair>> byPath =
        pairs(results, "forecasts.csv", false, "target", "horizon", "model", "origin").stream()
            .collect(
                Collectors.groupingBy(
                    pair -> pair.theirs().get("target") + pair.theirs().get("horizon")));
    assertThat(byPath).hasSize(27);
    for (List<Pair> path : byPath.values()) {
      double tolerance =
          1e-6
              * Moments.of(path.stream().mapToDouble(pair -> pair.expected("actual")).toArray())
                  .deviation();
      assertThat(path)
          .allMatch(
              pair ->
                  pair.same("k0")
                      && pair.same("factors")
                      && pair.gap("forecast") < tolerance
                      && pair.gap("actual") < tolerance);
    }
  }

  @Test
  void accuracyAgrees() throws IOException {
    assertThat(pairs(results, "accuracy.csv", false, "target", "horizon", "model"))
        .hasSize(108)
        .allMatch(
            pair ->
                pair.same("n")
                    && pair.same("group")
                    && Stream.of("msfe", "relative_msfe", "dm_statistic", "dm_p_value")
                        .allMatch(
                            column -> pair.gap(column) <= 1e-4 * Math.abs(pair.expected(column))));
  }

  @Test
  void fluctuationStatisticsAgree() throws IOException {
    assertThat(
            pairs(
                results,
                "fluctuation.csv",
                false,
                "target",
                "horizon",
                "model",
                "against",
                "centre"))
        .hasSize(6 * 457)
        .allMatch(pair -> pair.gap("statistic") < 1e-5);
  }

  @Test
  void factorCountsAgree() throws IOException {
    assertThat(pairs(results, "factor-counts.csv", false, "origin", "model", "k0"))
        .hasSize(565 * 41)
        .allMatch(pair -> pair.same("factors"));
  }

  @Test
  void theTestsCountsAgreeAsCloselyAsAnotherSeeds() throws IOException {
    Path counts = results;
    if (results.equals(folder)) {
      counts = folder.resolve("test");
      Run.of(
              "run paper --no-cache --models fmmde-st --k0 6 --targets INDPRO --data",
              Run.shared("fred-md/vintages/2021-03.csv"),
              "--out",
              counts)
          .succeeded();
    }
    List<Pair> cells =
        pairs(counts, "factor-counts.csv", true, "origin", "model", "k0").stream()
            .filter(pair -> pair.ours() != null)
            .toList();
    // Two seeds agree in 97.3% of cells; the bound is three binomial standard errors below that.
    assertThat(cells.size()).isGreaterThanOrEqualTo(517);
    assertThat(cells.stream().filter(pair -> pair.same("factors")).count() / (double) cells.size())
        .isGreaterThan(0.973 - 3 * Math.sqrt(0.973 * 0.027 / cells.size()));
  }
}
