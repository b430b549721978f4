package org.fmmde.pipeline.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fmmde.model.RandomStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ProbabilityRow;
import org.fmmde.pipeline.tables.ResponseRow;
import org.fmmde.pipeline.tables.ScenarioProbabilityRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.fmmde.pipeline.tables.ShockRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Shocks, delivered paths and identities, on a simulated economy with a rate, two yields and GDP.
 */
class QuestionsTest {
  private static final String CONFIG =
      """
      models: [analogue]
      cache: off
      live: {history: 0}
      headline: [output, rate]
      shocks:
        policy: {moves: rate, after: [output]}
        signed: {moves: rate, lowers: [output], months: 2}
        outside: {moves: rate, instrument: surprises.csv, column: noisy}
      identities:
        - spread = yield - rate
        - yield = 2 * rate
        - real = rate - output:yoy
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("date,output,rate,yield,spread,GDP", "Transform:,5,2,2,1,5"));
    List<String> surprises = new ArrayList<>(List.of("year,month,true,noisy"));
    RandomStream random = RandomStream.of(1);
    double output = 100;
    double rate = 3;
    double move = 0;
    double quarter = 0;
    for (Period month : Span.parse("1995-01..2020-01").periods()) {
      output *= Math.exp(0.002 - 0.01 * move + 0.002 * random.normal());
      move = 0.1 * random.normal() + 0.02 * (3 - rate);
      rate += move;
      double yield = 2 + 0.7 * rate + 0.1 * random.normal();
      quarter = (month.month() % 3 == 1 ? 0 : quarter) + output;
      lines.add(
          Text.format(
              "%s,%s,%s,%s,%s,%s",
              month, output, rate, yield, yield - rate, month.month() % 3 == 0 ? quarter : ""));
      surprises.add(
          month.year() + "," + month.month() + "," + move + "," + (1.5 * move + random.normal()));
    }
    Files.write(folder.resolve("data.csv"), lines);
    Files.write(folder.resolve("surprises.csv"), surprises);
    Files.writeString(folder.resolve("own.yaml"), CONFIG);
  }

  private Run forecast(String... flags) {
    return Run.of(
        "forecast",
        folder.resolve("own.yaml"),
        "--data",
        folder.resolve("data.csv"),
        "--out",
        out(),
        List.of(flags));
  }

  @ParameterizedTest
  @CsvSource({
    "--given, output@2020-12=3.5, output:yoy@2020-12=3.5",
    "--given, output@2020Q3=-0.2, output:change@2020Q3=-0.2",
    "--event, GDP@2020Q4<0, GDP:quarter-growth@2020Q4<0"
  })
  void aNumberThatIsNoLevelIsRefusedWithAMeasureThatWorks(
      String flag, String written, String offered) {
    forecast(flag, written).refused("no level", offered);
    forecast(flag, offered).succeeded();
  }

  @Test
  void softValuesAndBoundsReachBeyondTwoYearsAndEventsAreJudgedUnderThem() {
    forecast(
            "--given",
            "rate@2020-12=4+-0.2",
            "--given",
            "yield@2023-06>4.5",
            "--given",
            "yield@2023-06<5",
            "--event",
            "yield@2023-06>4.4")
        .succeeded();
    PathRow soft = row("rate", Measure.LEVEL, "2020-12");
    double baseline = beside("rate", Measure.LEVEL, "2020-12").baselineMean();
    assertThat(soft.mean()).isStrictlyBetween(baseline, 4.2);
    assertThat(soft.q95() - soft.q05()).isBetween(0.3, 0.7);
    PathRow bounded = row("yield", Measure.LEVEL, "2023-06");
    assertThat(List.of(4.5, bounded.q05(), bounded.q95(), 5.0)).isSorted().doesNotHaveDuplicates();
    assertThat(ProbabilityRow.TABLE.read(out()).first().probability()).isLessThan(0.6);
    assertThat(ScenarioProbabilityRow.TABLE.read(out()))
        .map(ScenarioProbabilityRow::probability)
        .containsExactly(1.0);
    assertThat(out().resolve("report.html")).content().contains("give or take 0.20", "above 4.50");
  }

  @Test
  void aLevelInAnotherUnitIsRefused() {
    forecast("--given", "output@2020-06=250000").refused("Check the number's unit");
  }

  @Test
  void aMistypedLeftSideIsRefusedAndANewNameLikeAnotherIsNot() {
    forecast("--identity", "spraed = yield - rate").refused("did you mean 'spread'");
    forecast("--identity", "spread2 = yield + rate").succeeded();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private PathRow row(String target, Measure measure, String period) {
    return beside(target, measure, period).path();
  }

  private ScenarioRow beside(String target, Measure measure, String period) {
    return ScenarioRow.TABLE.readWhere(out(), "target", target::equals).stream()
        .filter(
            row -> row.path().measure() == measure && row.path().period().toString().equals(period))
        .findFirst()
        .orElseThrow();
  }

  private double effect(String target, String period) {
    ScenarioRow row = beside(target, Measure.LEVEL, period);
    return row.path().mean() - row.baselineMean();
  }

  private void assertTheSpreadHolds() {
    for (String month : List.of("2020-02", "2020-06", "2020-09", "2022-01")) {
      assertThat(row("spread", Measure.LEVEL, month).mean())
          .isCloseTo(
              row("yield", Measure.LEVEL, month).mean() - row("rate", Measure.LEVEL, month).mean(),
              within(1e-9));
      assertThat(row("real", Measure.LEVEL, month).mean())
          .isCloseTo(
              row("rate", Measure.LEVEL, month).mean() - row("output", Measure.YOY, month).mean(),
              within(1e-9));
    }
  }

  @Test
  void aShockArrivesWhenAskedReachesGdpAndKeepsTheIdentities() throws IOException {
    Run run = forecast("--shock", "policy@2020-06=0.5", "--event", "real@2020-12>0").succeeded();
    assertThat(run.err()).contains("'yield = 2 * rate' is dropped: it does not hold in the data");
    assertThat(run.out())
        .contains("Assumed: it does not move 1 series within the month (output)", "real@2020-12>0");
    assertThat(effect("rate", "2020-06")).isCloseTo(0.5, within(1e-6));
    assertThat(effect("output", "2020-06")).isZero();
    // The simulation takes 1% off output for each point on the rate.
    assertThat(
            100
                * effect("output", "2020-09")
                / beside("output", Measure.LEVEL, "2020-09").baselineMean())
        .isBetween(-0.7, -0.3);
    // GDP is the sum of a quarter's output.
    assertThat(effect("GDP", "2020Q4"))
        .isCloseTo(3 * effect("output", "2020-11"), withinPercentage(15));
    assertTheSpreadHolds();
    assertThat(Files.readAllLines(out().resolve("responses.csv")).get(0))
        .isEqualTo("vintage,shock,target,measure,period,mean,q05,q95");
    Map<Quantity, ScenarioRow> paths =
        ScenarioRow.TABLE.read(out()).stream()
            .collect(Collectors.toMap(row -> row.path().subject(), row -> row));
    assertThat(ResponseRow.TABLE.read(out()))
        .hasSameSizeAs(paths.values())
        .allSatisfy(
            response -> {
              ScenarioRow row =
                  paths.get(new Quantity(response.target(), response.measure(), response.period()));
              assertThat(response.mean())
                  .isCloseTo(row.path().mean() - row.baselineMean(), within(1e-8));
              if (Period.parse("2020-06").isAfter(response.period().as(Frequency.MONTHLY))) {
                assertThat(List.of(response.mean(), response.q05(), response.q95()))
                    .containsOnly(0.0);
              }
            });
    assertThat(out().resolve("report.html"))
        .content()
        .contains("Differences from the baseline", "Estimated:");
  }

  @Test
  void aPathThatPolicyDeliversFixesTheQuartersMeanAndNotItsMonths() {
    forecast("--given", "rate@2020Q3=4.5 by policy").succeeded();
    PathRow quarter = row("rate", Measure.QUARTER, "2020Q3");
    assertThat(new double[] {quarter.mean(), quarter.q05(), quarter.q95()})
        .containsOnly(new double[] {4.5}, within(1e-9));
    assertThat(row("rate", Measure.LEVEL, "2020-09").mean())
        .isGreaterThan(row("rate", Measure.LEVEL, "2020-07").mean() + 0.1);
    assertThat(effect("rate", "2020-06")).isZero();
    assertThat(effect("output", "2020-12")).isLessThan(-0.5);
    assertThat(ShockRow.TABLE.read(out()))
        .map(row -> row.period().toString())
        .containsExactly("2020-07", "2020-08", "2020-09");
    assertTheSpreadHolds();
  }

  @Test
  void aDefinedSeriesALeftSideAndAGrowthRateCanAllBeGiven() {
    forecast(
            "--given",
            "real@2020-09=1",
            "--given",
            "spread@2020-06=0.9",
            "--given",
            "output:yoy@2021-03=2",
            "--given",
            "yield@2020Q1=4.4")
        .succeeded();
    assertThat(row("real", Measure.LEVEL, "2020-09").q95()).isCloseTo(1, within(1e-9));
    assertThat(row("spread", Measure.LEVEL, "2020-06").q05()).isCloseTo(0.9, within(1e-9));
    assertThat(row("output", Measure.YOY, "2021-03").q05()).isCloseTo(2, within(1e-6));
    PathRow month = row("yield", Measure.LEVEL, "2020-02");
    assertThat(month.q95()).isGreaterThan(month.q05());
    assertThat(row("yield", Measure.QUARTER, "2020Q1").q95()).isCloseTo(4.4, within(1e-9));
    assertTheSpreadHolds();
  }

  @Test
  void quarterMeansThatAgreeAreAllMetAndWhatCannotBeHadIsLeftOut() {
    Run run =
        forecast(
                "--given",
                "rate@2020Q4=1.5",
                "--given",
                "yield@2020Q4=3",
                "--given",
                "spread@2020Q4=1.5",
                "--identity",
                "x = log(real)",
                "--set",
                "scenarios=[sudden=output@2020-03=baseline+100 by policy]")
            .succeeded();
    assertThat(run.err())
        .doesNotContain("contradict")
        .contains("no path for x: its expression has no value", "no shocks of under 30");
    for (String target : List.of("rate", "spread")) {
      PathRow quarter = row(target, Measure.QUARTER, "2020Q4");
      assertThat(new double[] {quarter.q05(), quarter.q95()})
          .containsOnly(new double[] {1.5}, within(1e-9));
    }
  }

  @Test
  void theFloorAWeakInstrumentAndAContradictionGetWarnings() {
    Run run =
        forecast(
                "--shock",
                "signed=-9",
                "--shock",
                "outside@2021-06=0.01",
                "--given",
                "rate@2021-01=1",
                "--given",
                "yield@2021-01=3",
                "--given",
                "spread@2021-01=1")
            .succeeded();
    assertThat(run.err())
        .contains(
            "the floor under rate leaves room for only",
            "its instrument is weak",
            "contradict each other or an identity, which makes spread 2.000 in 2021-01");
    assertThat(ScenarioRow.TABLE.readWhere(out(), "target", "rate"::equals).map(ScenarioRow::path))
        .filteredOn(row -> row.measure() == Measure.LEVEL)
        .allMatch(row -> row.q05() > 0);
    assertThat(
            forecast("--shock", "outside=1", "--set", "shocks.outside.column=true")
                .succeeded()
                .err())
        .doesNotContain("weak");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--shock | polcy=1 | did you mean 'policy'",
        "--shock | policy | is not a shock and a size",
        "--shock | policy@2020-01=1 | must arrive in 2020-02..2025-01",
        "--shock | monetary=1 | define one under another name",
        "--given | rate@2020-06=-1 by policy | no shock takes it through that floor",
        "--identity | x = rate / 2 yield | expected +, -, * or /",
        "--given | real@2020-06=1 by policy | only a series of the data",
        "--event | rate@2020-06>1 by policy | leave out 'by'",
        "--identity | x = rate + | expected a series, a number or (",
        "--identity | x = System.exit(1) | expected +, -, * or /",
        "--set | shocks.policy.lower=output | did you mean 'lowers'",
        "--set | shocks.outside.raises=output | both signs and an instrument"
      })
  void aBadQuestionIsRefusedWithItsCause(String flag, String value, String cause) {
    forecast(flag, value).refused(cause);
    assertThat(out()).doesNotExist();
  }
}
