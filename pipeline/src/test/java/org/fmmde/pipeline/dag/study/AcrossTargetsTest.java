package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Computes groups.csv and choices.csv again, from accuracy.csv and forecasts.csv. */
class AcrossTargetsTest {
  @TempDir static Path folder;
  private static Path out;

  /** Simulated series take their groups from FRED-MD's names: 1, 2, 7 and, for the rest, none. */
  @BeforeAll
  static void runOnce() throws IOException {
    List<String> lines = Vintages.lines(90);
    List<String> names =
        List.of("CPIAUCSL", "UNRATE", "INDPRO", "PAYEMS", "RPI", "PCEPI", "IPFINAL", "MANEMP");
    for (int i = 0; i < names.size(); i++) {
      Vintages.with(lines, 1, i + 2, names.get(i));
    }
    out = folder.resolve("out");
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--models sw,lyb,fmmde-ratio --origins 1965-01..1965-12 --data",
            Vintages.write(folder, lines),
            "--out",
            out)
        .succeeded();
  }

  /** Interpolates between the order statistics, as NumPy and R do by default. */
  private static double percentile(List<CsvRow> rows, String column, int percent) {
    double[] sorted =
        rows.stream()
            .map(row -> row.get(column))
            .filter(cell -> !cell.isEmpty())
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = (sorted.length - 1) * percent / 100.0;
    double below = sorted[(int) Math.floor(place)];
    return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
  }

  private static List<String> key(CsvRow row, String... columns) {
    return Arrays.stream(columns).map(row::get).toList();
  }

  /** A file's rows, less the benchmark's, by their cells in some columns. */
  private static Map<List<String>, List<CsvRow>> rivals(String file, String... columns)
      throws IOException {
    return Run.rows(out.resolve(file)).stream()
        .filter(row -> !row.get("model").equals("ar"))
        .collect(
            Collectors.groupingBy(
                row -> key(row, columns), LinkedHashMap::new, Collectors.toList()));
  }

  private static void assertCell(CsvRow row, String column, double expected) {
    String cell = row.get(column);
    assertThat(cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .as(column + " in " + List.copyOf(row.cells().values()))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void groupsHoldPercentilesOfTheRelativeMsfe() throws IOException {
    String[] columns = {"group", "horizon", "model"};
    Map<List<String>, List<CsvRow>> accuracy = rivals("accuracy.csv", columns);
    List<CsvRow> groups = Run.rows(out.resolve("groups.csv"));
    assertThat(groups.stream().map(row -> key(row, columns)))
        .hasSize(4 * 2 * 3)
        .containsExactlyElementsOf(
            accuracy.keySet().stream().sorted(Comparator.comparing(key -> key.get(0))).toList());
    for (CsvRow row : groups) {
      List<CsvRow> series = accuracy.get(key(row, columns));
      assertCell(row, "series", series.size());
      for (int percent : List.of(5, 25, 50, 75, 95)) {
        assertCell(row, "p" + percent, percentile(series, "relative_msfe", percent));
      }
    }
  }

  @Test
  void choicesHoldQuartilesOfTheFactorsAndOfK0() throws IOException {
    String[] columns = {"horizon", "model", "origin"};
    Map<List<String>, List<CsvRow>> forecasts = rivals("forecasts.csv", columns);
    List<CsvRow> choices = Run.rows(out.resolve("choices.csv"));
    assertThat(choices.stream().map(row -> key(row, columns)))
        .hasSize(2 * 3 * 12)
        .containsExactlyElementsOf(forecasts.keySet());
    for (CsvRow row : choices) {
      List<CsvRow> targets = forecasts.get(key(row, columns));
      assertCell(row, "targets", targets.size());
      for (String quantity : List.of("factors", "k0")) {
        for (int percent : List.of(25, 50, 75)) {
          assertCell(row, quantity + "_p" + percent, percentile(targets, quantity, percent));
        }
      }
    }
  }
}
