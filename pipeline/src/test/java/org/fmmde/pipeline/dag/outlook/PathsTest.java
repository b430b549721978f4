package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.api.ForecastModel;
import org.fmmde.api.PanelForecaster;
import org.fmmde.api.PanelPaths;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.simulation.SimulatedPanel;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.AssumptionRow;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ProbabilityRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest {
  private static final String SMALL =
      Vintages.SMALL + " --models blend --set live.history=0 --no-cache";

  @TempDir Path folder;

  static Run forecast(Path folder, List<String> lines, Object... more) throws IOException {
    return Run.of(
        "forecast",
        SMALL,
        "--data",
        Vintages.write(folder, lines),
        "--out",
        folder.resolve("out"),
        Run.words(more));
  }

  @Test
  void everySeriesHasPathsThatAgreeWithTheOutlookAndItsIntervals() throws IOException {
    // SIM004 is a rate that has fallen to almost 0, and SIM002 is late for a jump in the others.
    List<String> lines = Vintages.lines(130);
    double lowest = Arrays.stream(SimulatedPanel.of(12, 1).values(3), 0, 130).min().orElseThrow();
    for (int line = 3; line <= 132; line++) {
      double rate = SimulatedPanel.of(12, 1).values(3)[line - 3] - lowest + 0.01;
      Vintages.with(lines, line, 5, "" + rate * Math.min(1, (132.01 - line) / 4));
    }
    forecast(folder, Vintages.with(lines, 132, 3, "")).succeeded();
    Path out = folder.resolve("out");
    assertThat(Files.readAllLines(out.resolve("paths.csv")).get(0))
        .isEqualTo(
            "vintage,target,model,measure,period,mean,q05,q10,q20,q30,q40,q50,q60,q70,q80,q90,q95,note,lower68,upper68");
    Map<Quantity, PathRow> paths =
        PathRow.TABLE.read(out).stream().collect(Collectors.toMap(PathRow::subject, row -> row));
    assertThat(paths.values())
        .filteredOn(row -> row.measure() == Measure.LEVEL)
        .hasSize(12 * 24 + 1);
    Map<String, Double> drivers =
        Run.rows(out.resolve("drivers.csv")).stream()
            .filter(row -> row.get("model").equals("blend") && !row.get("kind").equals("series"))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("target") + row.get("horizon"),
                    Collectors.summingDouble(row -> Double.parseDouble(row.get("contribution")))));
    assertThat(OutlookRow.TABLE.readWhere(out, "model", "blend"::equals))
        .hasSize(12 * 2)
        .allSatisfy(
            row -> {
              PathRow path = paths.get(new Quantity(row.target(), Measure.LEVEL, row.period()));
              assertThat(path.mean()).isEqualTo(row.level()).isPositive();
              assertThat(row.value()).isBetween(row.valueLower90(), row.valueUpper90());
              assertThat(drivers.get(row.target() + row.horizon()))
                  .isCloseTo(row.forecast(), within(1e-9));
              if (!row.isRate()) {
                assertThat(new double[] {path.q05(), path.q95()})
                    .containsExactly(
                        new double[] {row.valueLower90(), row.valueUpper90()}, within(1e-9));
              }
            });
  }

  @Test
  void theLibraryGivesTheSamePathsQuantilesAndScenarios() throws IOException {
    List<String> lines = Vintages.with(Vintages.lines(130), 132, 3, "");
    Path out = folder.resolve("out");
    Run.of(
            "forecast --no-cache --models analogue --set live.history=0 --given SIM004@1970-04=7 --data",
            Vintages.write(folder, lines),
            "--out",
            out)
        .succeeded();
    Panel panel = SimulatedPanel.of(12, 1);
    double[][] levels =
        Arrays.copyOf(
            Dense.transpose(
                IntStream.range(0, 12).mapToObj(panel::values).toArray(double[][]::new)),
            130);
    levels[129][1] = Double.NaN;
    PanelPaths paths =
        PanelForecaster.withDefaults()
            .withModel(ForecastModel.ANALOGUE)
            .fit(levels, panel.series().stream().mapToInt(one -> one.tcode().code()).toArray())
            .paths();
    PanelPaths given = paths.given(3, 6, 7);
    assertThat(ScenarioRow.TABLE.read(out))
        .filteredOn(row -> row.path().measure() == Measure.LEVEL)
        .hasSize(12 * 24 + 1)
        .allSatisfy(
            row -> {
              int series = panel.names().indexOf(row.path().target());
              int ahead = row.path().period().since(Period.parse("1969-10"));
              assertThat(
                      new double[] {
                        paths.mean(series, ahead),
                        given.mean(series, ahead),
                        given.quantile(series, ahead, 0.05)
                      })
                  .containsExactly(row.baselineMean(), row.path().mean(), row.path().q05());
            });
    assertThatThrownBy(() -> paths.given(3, 0, 7)).hasMessageContaining("not forecast 0 ahead");
  }

  @Test
  void scenariosComeFromFlagsAndFromAConfigAndEventsAgreeWithTheQuantiles() throws IOException {
    List<String> lines = Vintages.lines(120);
    forecast(folder, lines).succeeded();
    Path out = folder.resolve("out");
    double q90 =
        PathRow.TABLE.read(out).stream()
            .filter(
                row ->
                    row.subject()
                        .equals(new Quantity("SIM001", Measure.YOY, Period.parse("1969-12"))))
            .findFirst()
            .orElseThrow()
            .q90();
    Path config =
        Files.writeString(
            folder.resolve("asks.yaml"),
            Files.readString(Run.ROOT.resolve("configs/live.yaml"))
                + "scenarios:\n  '=high rates': [sim004@1969Q2=7, SIM006@1969-12=5]\n");
    forecast(
            folder,
            lines,
            config,
            "--targets SIM001 --given SIM002@1969-06=100 --event SIM001:yoy@1969-12>"
                + q90
                + " --event SIM004@1969Q4>-1e9")
        .succeeded();

    // Draws that replay the same month of so short a sample are tied.
    assertThat(
            ProbabilityRow.TABLE.read(out).stream()
                .mapToDouble(ProbabilityRow::probability)
                .toArray())
        .containsExactly(new double[] {0.1, 1.0}, within(0.005));
    assertThat(AssumptionRow.TABLE.read(out))
        .map(row -> row.scenario() + " " + row.series() + " " + row.period())
        .containsExactly(
            "=high rates SIM004 1969Q2", "=high rates SIM006 1969-12", "given SIM002 1969-06");
    assertThat(ScenarioRow.TABLE.read(out).map(ScenarioRow::path))
        .filteredOn(
            row ->
                row.target().equals("SIM004")
                    && row.measure() == Measure.QUARTER
                    && row.period().toString().equals("1969Q2"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(new double[] {row.mean(), row.q05(), row.q95()})
                    .containsOnly(new double[] {7}, within(1e-9)));
    assertThat(Files.readAllLines(out.resolve("scenarios.csv")))
        .noneMatch(line -> line.startsWith("="));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--given SIM004@1969-06=5 --given SIM004@1969-04..1969-06=6|contradicts 'SIM004@1969-06=5'",
        "--given SIM004@1968-12=5|already published up to 1968-12",
        "--given SIM004@1974-01=5|Name periods in 1969-01..1973-12",
        "--given SIM001@1969-06=-1000|must be above 0",
        "--given SIM04@1969-06=5|did you mean 'SIM004'",
        "--given SIM004@1969-06=2,5|decimal point",
        "--given SIM004@1969-06>5+-1|a bound has no deviation",
        "--event SIM004@1969-06|in quotes",
        "--event SIM004@1969-13>5|is not a month",
        "--event SIM001:quarter-growth@1969-06>5|goes by quarters",
        "--given SIM004@1969-06=5 --set data.transformed=true|need levels"
      })
  void aQuestionThatCannotBeAnsweredIsRefused(String flags, String cause) throws IOException {
    forecast(folder, Vintages.lines(120), flags).refused(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aWatcherLeavesOutAQuestionThatHasGoneOutOfDate() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    WatchTest.arrive(inbox, "1969-01.csv", Vintages.lines(120));
    WatchTest.arrive(inbox, "1969-02.csv", Vintages.lines(121));
    Run run =
        Run.of(
                "watch --once",
                SMALL,
                "--event SIM004@1969-01>5 --vintages",
                inbox,
                "--out",
                folder.resolve("out"))
            .succeeded();
    assertThat(run.err()).containsOnlyOnce("a question is left out");
    assertThat(ProbabilityRow.TABLE.read(folder.resolve("out/record/1969-01"))).hasSize(1);
    assertThat(NewsRow.TABLE.read(folder.resolve("out"))).isNotEmpty();
  }

  @Test
  void quarterlyDataGetsEightQuarters() throws IOException {
    List<String> lines = Vintages.lines(120);
    IntStream.range(0, 120)
        .forEach(t -> Vintages.with(lines, t + 3, 1, (1959 + t / 4) + "Q" + (t % 4 + 1)));
    forecast(folder, lines, "--targets SIM001 --given SIM004@1989Q4=6").succeeded();
    assertThat(ScenarioRow.TABLE.read(folder.resolve("out")).map(ScenarioRow::path))
        .filteredOn(row -> row.target().equals("SIM001") && row.measure() == Measure.QUARTER_GROWTH)
        .map(PathRow::period)
        .isEqualTo(Span.parse("1989Q1..1990Q4").periods());
  }
}
