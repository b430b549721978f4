package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.simulation.SimulatedPanel;
import org.fmmde.model.track.RealTimeScore;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are worked out here from the entries' own files, without the code that scores
 * them.
 */
class ScoresTest {
  @TempDir Path folder;

  private static double number(CsvRow row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static CsvRow only(Path file, Map<String, String> cells) throws IOException {
    List<CsvRow> rows =
        Run.rows(file).stream()
            .filter(
                row ->
                    cells.entrySet().stream()
                        .allMatch(cell -> row.get(cell.getKey()).equals(cell.getValue())))
            .toList();
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  @Test
  void realTimeAccuracyIsThatOfEachForecastAgainstItsFirstReleaseOrTheLatest() throws IOException {
    // SIM006 is a level. Each vintage first gives its last value 0.2 too high, and the next
    // corrects it.
    Path inbox = Files.createDirectory(folder.resolve("in"));
    double[] truth = SimulatedPanel.of(12, 1).values(5);
    int vintages = 7;
    for (int v = 0; v < vintages; v++) {
      WatchTest.arrive(
          inbox,
          "1966-0" + (v + 1) + ".csv",
          Vintages.with(Vintages.lines(84 + v), 86 + v, 7, "" + (truth[83 + v] + 0.2)));
    }
    Path out = folder.resolve("out");
    Run.of(
            "watch --once",
            WatchTest.SMALL,
            "--targets SIM006 --models sw --vintages",
            inbox,
            "--out",
            out)
        .succeeded();

    for (String outcome : List.of("first-release", "latest")) {
      double[] sums = new double[4];
      for (int v = 0; v < vintages - 1; v++) {
        Path file = out.resolve("record/1966-0" + (v + 1) + "/outlook.csv");
        CsvRow own = only(file, Map.of("model", "sw", "horizon", "1"));
        double actual =
            truth[84 + v] + (outcome.equals("first-release") || v == vintages - 2 ? 0.2 : 0);
        sums[0] += Math.pow(actual - number(own, "forecast"), 2);
        sums[1] +=
            Math.pow(
                actual - number(only(file, Map.of("model", "ar", "horizon", "1")), "forecast"), 2);
        sums[2] += number(own, "lower68") <= actual && actual <= number(own, "upper68") ? 1 : 0;
        sums[3] += number(own, "lower90") <= actual && actual <= number(own, "upper90") ? 1 : 0;
      }
      CsvRow row =
          only(
              out.resolve("real-time-accuracy.csv"),
              Map.of("model", "sw", "horizon", "1", "outcome", outcome, "sample", "all"));
      assertThat(
              Stream.of("n", "msfe", "relative_msfe", "coverage68", "coverage90")
                  .mapToDouble(column -> number(row, column))
                  .toArray())
          .containsExactly(
              new double[] {6, sums[0] / 6, sums[0] / sums[1], sums[2] / 6, sums[3] / 6},
              within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2018-12,2019-12,true",
    "2019-01,2020-01,false",
    "2020-12,2021-01,false",
    "2019-12,2021-12,false",
    "2021-01,2021-02,true"
  })
  void aForecastThatTouches2020IsLeftOut(String origin, String period, boolean counts) {
    assertThat(RealTimeScore.Years.WITHOUT_2020.holds(Period.parse(origin), Period.parse(period)))
        .isEqualTo(counts);
  }
}
