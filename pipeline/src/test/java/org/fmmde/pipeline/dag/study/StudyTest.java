package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.ForecastRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  @TempDir static Path folder;
  private static Path data;
  private static Path full;

  @BeforeAll
  static void runOnce() throws IOException {
    data = Vintages.write(folder, Vintages.lines(90));
    full =
        study(
            data, "full", "--parallelism 1 --enforceImmutability=true --enforceEncodability=true");
  }

  private static Path study(Path file, String name, String flags) throws IOException {
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--origins 1964-01..1966-06 --data",
            file,
            "--out",
            folder.resolve(name),
            flags)
        .succeeded();
    return folder.resolve(name);
  }

  private static List<String> forecastsAt(Path results, String origin) throws IOException {
    return Files.readAllLines(results.resolve("forecasts.csv")).stream()
        .filter(line -> line.contains("," + origin + ","))
        .toList();
  }

  @Test
  void nothingAfterAnOriginChangesItsForecasts() throws IOException {
    // Line 77 is 1965-03. Cleaning is on, and a gap straddles the origin, so that there is more
    // that could leak.
    String cleaning =
        "--models sw,lyb,fmmde-ratio,fmmde-st,combined,analogue,blend --set combined.weights=inverse-mse --set cleaning.gaps=2 --set cleaning.outliers=4 --set cleaning.em=true";
    List<String> lines = Vintages.with(Vintages.with(Vintages.lines(90), 77, 3, ""), 70, 4, "");
    Path before = study(Vintages.write(folder, lines), "before", cleaning);
    Random random = new Random(1);
    for (int line = 78; line <= lines.size(); line++) {
      for (int column = 2; column <= 13; column++) {
        Vintages.with(lines, line, column, "" + (50 + 100 * random.nextDouble()));
      }
    }
    Path after = study(Vintages.write(folder, lines), "after", cleaning);
    UnaryOperator<List<String>> withoutOutcomes =
        rows -> rows.stream().map(row -> StringUtils.substringBeforeLast(row, ",")).toList();
    assertThat(withoutOutcomes.apply(forecastsAt(after, "1965-03")))
        .anyMatch(row -> row.contains(",analogue,"))
        .anyMatch(row -> row.contains(",blend,"))
        .isEqualTo(withoutOutcomes.apply(forecastsAt(before, "1965-03")));
    assertThat(withoutOutcomes.apply(forecastsAt(after, "1965-04")))
        .doesNotContainAnyElementsOf(withoutOutcomes.apply(forecastsAt(before, "1965-04")));
    assertThat(Run.rows(before.resolve("series.csv")).get(2).get("interpolated")).isEqualTo("1");
  }

  @Test
  void theBlendIsTheSameOnFlinkAndWhateverTheWindow() throws IOException {
    String models = "--models analogue,bvar,blend,combined --set combined.members=fmmde-st";
    Path blend = study(data, "blend", models);
    Run.assertSameTables(study(data, "flink", models + " --runner flink --parallelism 3"), blend);
    BiFunction<Path, String, double[]> of =
        (results, model) ->
            ForecastRow.TABLE.read(results).stream()
                .filter(row -> row.model().name().equals(model))
                .mapToDouble(ForecastRow::forecast)
                .toArray();
    assertThat(of.apply(blend, "blend"))
        .hasSize(12 * 2 * 30)
        .isNotEqualTo(of.apply(blend, "analogue"));
    assertThat(
            of.apply(study(data, "short", "--models analogue --set window.length=30"), "analogue"))
        .containsExactly(of.apply(blend, "analogue"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--parallelism 4", "--runner flink --parallelism 3"})
  void theFilesDoNotDependOnHowTheWorkIsRun(String flags) throws IOException {
    Run.assertSameTables(study(data, "other", flags), full);
  }

  @Test
  void oneOriginAloneGivesItsRowsOfTheFullRun() throws IOException {
    assertThat(forecastsAt(study(data, "one", "--origins 1965-06"), "1965-06"))
        .hasSize(12 * 2 * 5)
        .isEqualTo(forecastsAt(full, "1965-06"));
  }

  @Test
  void theRecordedConfigRepeatsTheRun() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("again.yaml"), Manifest.read(full).get("config").toPrettyString());
    Run.of("run", config, "--out", folder.resolve("again")).succeeded();
    Run.assertSameTables(folder.resolve("again"), full);
  }

  @Test
  void theCacheServesOtherHorizonsAndADamagedEntryIsComputedAgain() throws IOException {
    List<String> cache = List.of("--set", "cache=" + folder.resolve("cache [1]"));
    Function<String, Run> run =
        flags ->
            Run.of(
                    "run",
                    folder.resolve("plain.yaml"),
                    Vintages.SMALL,
                    "--origins 1964-01..1966-06 --data",
                    data,
                    "--out",
                    folder.resolve("cached"),
                    cache,
                    flags)
                .succeeded();
    assertThat(run.apply("--horizons 2 --targets SIM003").err())
        .contains("148 estimations computed.");
    assertThat(run.apply("--horizons 6").err()).contains("Nothing was estimated again");
    List<File> entries =
        FileUtils.listFiles(folder.resolve("cache [1]").toFile(), null, true).stream()
            .sorted(Comparator.comparingLong(File::length).reversed())
            .toList();
    byte[] bytes = Files.readAllBytes(entries.get(0).toPath());
    Files.write(entries.get(0).toPath(), Arrays.copyOf(bytes, bytes.length - 8));
    Files.write(entries.get(1).toPath(), bytes);
    assertThat(run.apply("--seed 1").err()).contains("2 estimations computed, 146 reused");
    Run.assertSameTables(folder.resolve("cached"), full);
    assertThat(run.apply("--seed 2").err()).contains("148 estimations computed.");
    assertThat(Run.of("cache clear", cache).succeeded().out()).contains("296 estimations");
    assertThat(Run.of("cache", cache).succeeded().out()).contains("holds 0 estimations");
  }

  @Test
  void expandingWindowsAllStartWithTheSample() throws IOException {
    Path expanding =
        study(
            data,
            "expanding",
            "--set window.type=expanding --set validation.type=expanding --origins 1966-06 --targets SIM001");
    assertThat(Run.rows(expanding.resolve("factor-counts.csv")).get(0).get("origin"))
        .isEqualTo("1963-04");
    // Rows 1959-03..1966-06 are also the rolling window of 88.
    Path rolling =
        study(data, "rolling", "--set window.length=88 --origins 1966-06 --targets SIM001");
    assertThat(forecastsAt(expanding, "1966-06").subList(0, 2))
        .isEqualTo(forecastsAt(rolling, "1966-06").subList(0, 2));
  }
}
