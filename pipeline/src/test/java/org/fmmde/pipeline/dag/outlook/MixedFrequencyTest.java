package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated GDP that is the geometric mean of two monthly series over each quarter. */
class MixedFrequencyTest {
  private static final String QUICK =
      "--models analogue --set lead=analogue --set headline=A --set live.history=0 --no-cache";
  private static final double[][] LOGS = logs();

  @TempDir Path folder;

  private static double[][] logs() {
    double[][] logs = RandomStream.of(3).normals(3, 300);
    for (double[] series : logs) {
      Arrays.setAll(series, t -> t == 0 ? 5 : series[t - 1] + 0.002 + 0.01 * series[t]);
    }
    return logs;
  }

  private static double gdp(int quarter) {
    return Math.exp(
        IntStream.range(3 * quarter, 3 * quarter + 3)
                .mapToDouble(t -> LOGS[0][t] + LOGS[1][t])
                .sum()
            / 6);
  }

  /** Some months from 2000-01 on. GDP stands in one month of each quarter, 0 to 2, or in none. */
  private Path monthly(int months, int carrier) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "date,A,B,C" + (carrier < 0 ? "" : ",GDP"),
                "Transform:,5,5,5" + (carrier < 0 ? "" : ",5")));
    for (int t = 0; t < months; t++) {
      lines.add(
          Period.parse("2000-01").plus(t)
              + ","
              + Math.exp(LOGS[0][t])
              + ","
              + Math.exp(LOGS[1][t])
              + ","
              + Math.exp(LOGS[2][t])
              + (carrier < 0 ? "" : t % 3 == carrier ? "," + gdp(t / 3) : ","));
    }
    return Vintages.write(folder, lines);
  }

  private Path quarterly(int quarters) throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,GDP,A", "Transform:,5,5"));
    IntStream.range(0, quarters)
        .forEach(q -> lines.add(Period.parse("2000Q1").plus(q) + "," + gdp(q) + ",1"));
    return Vintages.write(folder, lines);
  }

  private List<CsvRow> gdpRows(String out, String file, String measure) throws IOException {
    return Run.rows(folder.resolve(out).resolve(file)).stream()
        .filter(row -> row.get("target").equals("GDP") && row.get("measure").equals(measure))
        .toList();
  }

  private static double number(CsvRow row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aSeriesSeenEveryThirdMonthIsQuarterlyWhicheverMonthCarriesIt(int carrier)
      throws IOException {
    Dataset data =
        new PanelReader(ReadOptions.defaults(), Console.silent())
            .read(Source.read(monthly(242, carrier)));
    assertThat(data.panel().names()).containsExactly("A", "B", "C");
    Panel gdp = data.quarterly().get(0);
    assertThat(gdp.span()).hasToString("2000Q1..2019Q4");
    assertThat(gdp.values(0)[79]).isEqualTo(gdp(79));
  }

  @Test
  void twoFilesGiveTheNowcastOfOneAndKnowNothingLater() throws IOException {
    Run two =
        Run.of(
                "forecast --targets GDP --data",
                quarterly(100),
                "--data",
                monthly(242, -1),
                QUICK,
                "--out",
                folder.resolve("two"))
            .succeeded();
    assertThat(two.err()).contains("published after 2020-03-31 is left out", "has them too: A");
    assertThat(two.out()).contains("GDP, by quarter");
    Run.of("forecast --targets GDP --data", monthly(242, 2), QUICK, "--out", folder.resolve("one"))
        .succeeded();
    assertThat(folder.resolve("two/paths.csv"))
        .hasSameBinaryContentAs(folder.resolve("one/paths.csv"));

    List<CsvRow> path = gdpRows("two", "paths.csv", "quarter");
    assertThat(path).hasSize(8);
    CsvRow nowcast = path.get(0);
    assertThat(nowcast.get("period")).isEqualTo("2020Q1");
    assertThat(gdp(80)).isBetween(number(nowcast, "q05"), number(nowcast, "q95"));
    // Only one month in three is unknown, which has a standard deviation of 0.01 / 3 / √2.
    assertThat(Math.log(number(nowcast, "q95") / number(nowcast, "q05")))
        .isCloseTo(2 * 1.645 * 0.00236, withinPercentage(35));
  }

  @Test
  void newsAddsUpAndQuestionsMayNameTheQuarterlySeries() throws IOException {
    Path out = folder.resolve("out");
    Run.of("forecast --data", monthly(242, 2), QUICK, "--out", out).succeeded();
    double before = number(gdpRows("out", "paths.csv", "quarter").get(1), "mean");
    Run.of(
            "forecast --data",
            monthly(244, 2),
            QUICK,
            "--out",
            out,
            "--given GDP@2020Q4=" + 0.95 * gdp(80),
            "--event GDP@2020Q3>200")
        .succeeded();

    CsvRow after = gdpRows("out", "paths.csv", "quarter").get(0);
    List<CsvRow> news =
        gdpRows("out", "news.csv", "quarter").stream()
            .filter(row -> row.get("period").equals("2020Q2"))
            .toList();
    assertThat(news).extracting(row -> row.get("source")).contains("A", "B", "GDP");
    assertThat(news.stream().mapToDouble(row -> number(row, "contribution")).sum())
        .isCloseTo(number(after, "mean") - before, within(1e-9));
    assertThat(Run.rows(out.resolve("probabilities.csv")))
        .singleElement()
        .matches(row -> number(row, "probability") == 1);
    assertThat(Run.rows(out.resolve("scenarios.csv")))
        .filteredOn(
            row ->
                row.get("target").equals("A")
                    && row.get("measure").equals("level")
                    && row.get("period").equals("2020-11"))
        .singleElement()
        .matches(row -> number(row, "mean") < 0.97 * number(row, "baseline_mean"));
  }

  @Test
  void aStudyScoresAQuarterlyTargetByTheMonthsThatAreKnown() throws IOException {
    List<Object> study =
        List.of(
            "run",
            Vintages.config(folder),
            "--data",
            monthly(300, 2),
            "--targets",
            "GDP",
            "--origins",
            "2020-01..2021-12",
            "--out",
            folder.resolve("out"));
    Run.of(study).refused("GDP is quarterly", "Add that to --models");
    assertThat(Run.of(study, "--models analogue").succeeded().out()).contains("Months known");
    List<QuarterlyForecastRow> rows = QuarterlyForecastRow.TABLE.read(folder.resolve("out"));
    assertThat(rows).hasSize(24 * 4);
    // With all three months of the quarter, its simulated GDP is all but known.
    assertThat(rows)
        .filteredOn(row -> row.horizon() == 1 && row.origin().month() % 3 == 0)
        .hasSize(8)
        .allMatch(
            row ->
                row.period().equals(row.origin().as(Frequency.QUARTERLY))
                    && Math.abs(row.forecast() - row.actual()) < 0.5)
        .anyMatch(row -> Math.abs(row.benchmark() - row.actual()) > 2);
  }

  @Test
  void onlyAHeadlineThatTheUserWroteIsMissed() throws IOException {
    String forecast = "forecast --models analogue --set live.history=0 --no-cache --data";
    Path data = monthly(120, -1);
    Path out = folder.resolve("out");
    assertThat(Run.of(forecast, data, "--out", out).succeeded().err()).doesNotContain("headline");
    assertThat(Run.of(forecast, data, "--set headline=INDPRO --out", out).succeeded().err())
        .contains("the headline series 'INDPRO' is not in");
  }
}
