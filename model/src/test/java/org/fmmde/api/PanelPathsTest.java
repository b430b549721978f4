package org.fmmde.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fmmde.model.RandomStream;
import org.junit.jupiter.api.Test;

/** Questions in words, on a simulated economy in which a higher rate lowers output. */
class PanelPathsTest {
  private static final double[][] LEVELS = new double[300][];
  private static final double[] GDP = new double[100];
  private static final int[] CODES = {5, 2, 2, 1};

  static {
    RandomStream random = RandomStream.of(1);
    double output = 100;
    double rate = 3;
    double move = 0;
    for (int t = 0; t < LEVELS.length; t++) {
      output *= Math.exp(0.002 - 0.01 * move + 0.002 * random.normal());
      move = 0.1 * random.normal() + 0.02 * (3 - rate);
      rate += move;
      double bond = 2 + 0.7 * rate + 0.05 * random.normal();
      LEVELS[t] = new double[] {output, rate, bond, bond - rate};
      GDP[t / 3] += output;
    }
  }

  private static final PanelForecaster FORECASTER =
      PanelForecaster.withDefaults()
          .withNames("output", "rate", "yield", "spread")
          .withFirstPeriod("1995-01");
  private static final PanelForecast FORECAST =
      FORECASTER
          .withQuarterlySeries("GDP", 5, "1995Q1", GDP)
          .withIdentity("spread = yield - rate")
          .withIdentity("real = rate - output:yoy")
          .withIdentity("power = exp(rate)")
          .withShock("policy", "rate", List.of("output"), List.of(), List.of())
          .fit(LEVELS, CODES);
  private static final PanelPaths PATHS = FORECAST.paths();

  @Test
  void aShockLowersOutputAndGdpAndKeepsTheIdentities() {
    PanelPaths tight = PATHS.given("policy=1");
    assertThat(tight.mean("rate@2020-01")).isCloseTo(PATHS.mean(1, 1) + 1, within(1e-6));
    assertThat(tight.mean("GDP@2020Q3") / PATHS.mean("GDP@2020Q3")).isBetween(0.985, 0.995);
    assertThat(tight.mean("spread@2020-06"))
        .isCloseTo(tight.mean(2, 6) - tight.mean(1, 6), within(1e-9));
    assertThat(tight.mean("real@2020-06"))
        .isCloseTo(tight.mean(1, 6) - tight.mean("output:yoy@2020-06"), within(1e-9));
  }

  @Test
  void aQuarterlyValueMovesTheMonthsBehindIt() {
    PanelPaths boom = PATHS.given("GDP@2020Q4=baseline+2%");
    assertThat(boom.quantile("GDP@2020Q4", 0.05) / PATHS.mean("GDP@2020Q4"))
        .isCloseTo(1.02, within(1e-6));
    assertThat(boom.mean("output@2020Q4") / PATHS.mean("output@2020Q4"))
        .isCloseTo(1.02, within(0.004));
  }

  @Test
  void anEventUnderAScenarioIsSetAgainstTheBaseline() {
    String event = "yield@2020-12>baseline+0.1";
    assertThat(PATHS.probability(event)).isBetween(0.2, 0.45);
    assertThat(PATHS.given("rate@2020-12>baseline+0.5").probability(event)).isGreaterThan(0.9);
  }

  @Test
  void aBoundLeavesTheDrawsThatMeetIt() {
    double bound = PATHS.quantile("rate@2020-12", 0.8);
    PanelPaths high = PATHS.given("rate@2020-12>" + bound);
    for (double rank : new double[] {0.1, 0.5, 0.9}) {
      assertThat(high.quantile("rate@2020-12", rank))
          .isCloseTo(PATHS.quantile("rate@2020-12", 0.8 + 0.2 * rank), within(0.02));
    }
    assertThat(PATHS.given("rate@2020-01>5").probability("rate@2020-01>5")).isEqualTo(1);
  }

  @Test
  void anUpperBoundKeepsTheFloorAndALowerOneAtTheFloorMovesNothing() {
    PanelPaths low = PATHS.given("rate@2020-06..2021-12<0.25");
    assertThat(Arrays.stream(low.draws("rate@2021-12"))).allMatch(rate -> rate > 0 && rate < 0.25);
    assertThat(PATHS.given("rate@2021-12>=0").draws("yield@2021-12"))
        .containsExactly(PATHS.draws("yield@2021-12"), within(1e-9));
  }

  @Test
  void boundsOnAllSidesOfAnIdentityAreMetOrRefused() {
    List<String> bounds =
        List.of("spread@2020-12<baseline", "yield@2020-12>baseline", "rate@2020-12<baseline+0.4");
    PanelPaths all = PATHS.given(bounds.toArray(String[]::new));
    assertThat(bounds).allSatisfy(bound -> assertThat(all.probability(bound)).isGreaterThan(0.98));
    assertThatThrownBy(
            () -> PATHS.given("spread@2020-12=0", "yield@2020-12=5", "rate@2020-12=4").mean(1, 1))
        .hasMessageContaining("contradict");
    assertThatThrownBy(
            () -> PATHS.given("spread@2020-12<0", "yield@2020-12=5", "rate@2020-12=4").mean(1, 1))
        .hasMessageContaining("outside its bound");
  }

  @Test
  void valuesThatAgreeMayShareAPeriod() {
    assertThat(PATHS.given("rate@2020-03..2020-12<4", "rate@2020-12=3").mean("rate@2020-12"))
        .isCloseTo(3, within(1e-9));
    assertThat(PATHS.given("rate@2020-12=3.2", "rate@2020Q4=3").mean("rate@2020Q4"))
        .isCloseTo(3, within(1e-9));
    assertThat(PATHS.given("output:yoy@2020-12>-5").given(0, 12, PATHS.mean(0, 12)).mean(0, 12))
        .isCloseTo(PATHS.mean(0, 12), within(1e-6));
    assertThatThrownBy(() -> PATHS.given("output@2020-12=baseline+-1%"))
        .hasMessageContaining("without the % sign");
  }

  @Test
  void aValueOfACurvedDefinitionMovesThePathAsItsOwnTermWould() {
    PanelPaths curved = PATHS.given("power@2020-12=" + Math.exp(4));
    PanelPaths plain = PATHS.given("rate@2020-12=4");
    for (int ahead = 10; ahead <= 14; ahead++) {
      assertThat(curved.mean(1, ahead)).isCloseTo(plain.mean(1, ahead), within(0.05));
    }
  }

  @Test
  void pathsGoAsFarAsTheyAreAskedFor() {
    assertThatThrownBy(() -> PATHS.mean("rate@2024-12"))
        .hasMessageContaining("Name periods in 2020-01..2021-12");
    assertThat(FORECAST.paths(60).given("rate@2024=4").mean("rate@2024"))
        .isCloseTo(4, within(1e-9));
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> PATHS.given("rte@2020-06=1"))
        .hasMessageContaining("did you mean 'rate'");
    assertThatThrownBy(() -> FORECASTER.withNames("a", "A", "b", "c").fit(LEVELS, CODES))
        .hasMessageContaining("a name of its own");
    assertThatThrownBy(() -> FORECASTER.withIdentity("yield = 2 * rate").fit(LEVELS, CODES))
        .hasMessageContaining("does not hold in the data");
  }
}
