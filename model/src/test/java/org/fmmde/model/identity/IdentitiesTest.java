package org.fmmde.model.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentitiesTest {
  private static final Period LAST = Period.parse("2019-12");

  private static Series series(String name) {
    return new Series(name, Tcode.LEVEL, 0);
  }

  private static Expression parse(String text) {
    return ExpressionParser.parse(text, name -> new Expression.Term(series(name)), unused -> 12);
  }

  private static AccountingIdentity identity(String text) {
    String[] sides = text.split(" = ");
    return new AccountingIdentity(text, series(sides[0]), parse(sides[1]), false);
  }

  /** Here a series is its name's length, plus its lag. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * abc - 8 / ab / ab | 5",
        "100 (1 − a / abcd) | 75",
        "2 \"S&P 500\" | 14",
        "-ab * -ab | 4",
        "exp(log(abc)) + abc[-2] | 8",
        "abcd:yoy | -75",
        "10Y - 1e1 | -7"
      })
  void expressionsReadAsArithmeticDoes(String text, double expected) {
    assertThat(
            parse(text)
                .evaluate((series, lag) -> new double[] {series.name().length() + lag}, 0, 1)[0])
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void anyTextIsReadOrRefusedAndNeverRun() {
    RandomStream random = RandomStream.of(1);
    String[] tokens = {
      "a", "(", ")", "+", "-", "*", "/", "2", ".", "\"", "[-1]", ":yoy", "log", " ", ";", "$"
    };
    int read = 0;
    for (int trial = 0; trial < 5000; trial++) {
      String text =
          IntStream.range(0, 1 + trial % 7)
              .mapToObj(i -> tokens[(int) (random.uniform() * tokens.length)])
              .collect(Collectors.joining());
      try {
        read += parse(text).evaluate((series, lag) -> new double[] {1}, 0, 1).length;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("expected");
      }
    }
    assertThat(read).isBetween(100, 2000);
    assertThatThrownBy(() -> parse("(".repeat(900) + "a")).hasMessageContaining("nested more than");
  }

  /** Errors of some size around a flat forecast. The series has been 1, and is known so far. */
  private static Draws draws(String name, double forecast, double deviation, Period last) {
    int steps = LAST.plus(3).since(last);
    double[][] errors = RandomStream.of(name.hashCode()).normals(steps, Draws.COUNT);
    Arrays.stream(errors).forEach(step -> Dense.scale(step, deviation));
    double[] point = new double[steps];
    Arrays.fill(point, forecast);
    return Draws.supplied(series(name), last, new double[] {1, 1, 1}, errors).around(point);
  }

  private static JointForecast reconciled(List<String> identities, Draws... draws) {
    Map<Series, Draws> paths = new LinkedHashMap<>();
    Arrays.stream(draws).forEach(one -> paths.put(one.series(), one));
    JointForecast joint =
        new JointForecast(
            new ModelId("m"),
            LAST,
            JointForecast.usualEnd(LAST),
            paths,
            Map.of(),
            Set.of(),
            Map.of());
    JointForecast result =
        Identities.of(identities.stream().map(IdentitiesTest::identity).toList())
            .reconcile(joint, InformationSet.of(SimulatedPanel.of(1, 1), false, 0));
    for (String text : identities) {
      for (Period period : new Span(LAST, LAST.plus(3)).periods()) {
        double[] gaps =
            identity(text)
                .gap()
                .evaluate(
                    (one, lag) -> levels(result.path(one), period.plus(-lag)), 0, Draws.COUNT + 1);
        assertThat(Arrays.stream(gaps).map(Math::abs).max().orElseThrow())
            .as("%s in %s", text, period)
            .isLessThan(1e-8);
      }
    }
    return result;
  }

  private static double point(JointForecast joint, String name) {
    return joint.of(series(name)).orElseThrow().forecast().at(LAST.plus(1))[0];
  }

  @Test
  void theBetterForecastSideMovesLess() {
    JointForecast joint =
        reconciled(List.of("a = b"), draws("a", 10, 0.1, LAST), draws("b", 11, 0.3, LAST));
    // With independent errors, the gap is shared as the variances are.
    assertThat(point(joint, "a")).isCloseTo(10.1, within(0.03));
  }

  @Test
  void theyHoldInEveryDrawUnderFloorsInChainsAndAtARaggedEdge() {
    JointForecast joint =
        reconciled(
            List.of(
                "top = ratio * c",
                "ratio = a / b",
                "a = 2 * b - c",
                "late = a[-1] * b",
                "b = later * c"),
            draws("top", 1.3, 0.2, LAST),
            draws("ratio", 0.9, 0.1, LAST),
            draws("a", 1.2, 0.1, LAST),
            draws("b", 1, 0.1, LAST),
            draws("c", 0.9, 0.1, LAST),
            draws("late", 2, 0.2, LAST.plus(-1)),
            draws("later", 1.4, 0.1, LAST.plus(-1)));
    assertThat(joint.of(series("later")).orElseThrow().forecast().at(LAST)[0])
        .isCloseTo(1, within(1e-9));
    joint =
        reconciled(
            List.of("sum = 2 * rate - other"),
            draws("sum", -3, 1, LAST),
            draws("rate", 0.6, 2, LAST),
            draws("other", 3, 1, LAST));
    assertThat(Arrays.stream(joint.of(series("rate")).orElseThrow().levels(2)).min().orElseThrow())
        .isPositive();
  }

  @Test
  void theHistoryForgivesRoundingAndNothingMore() {
    double[][] parts = RandomStream.of(1).normals(2, 200);
    BiFunction<Double, Integer, Optional<AccountingIdentity.Breach>> breach =
        (error, from) -> {
          double[] sum =
              IntStream.range(0, 200)
                  .mapToDouble(
                      t ->
                          Math.rint(10 * (parts[0][t] + parts[1][t] + (t >= from ? error : 0)))
                              / 10)
                  .toArray();
          Panel panel =
              Panel.of(
                  new Span(LAST.plus(-199), LAST),
                  List.of(
                      Column.of(series("a"), parts[0]),
                      Column.of(series("b"), parts[1]),
                      Column.of(series("sum"), sum)));
          return identity("sum = a + b").breach(InformationSet.of(panel, false, 0));
        };
    assertThat(breach.apply(0.0, 0)).isEmpty();
    assertThat(breach.apply(0.5, 150)).isPresent();
    assertThat(breach.apply(0.5, 199).orElseThrow().period()).isEqualTo(LAST);
  }

  /** Each draw's level, and after them the point's. */
  private static double[] levels(Draws draws, Period period) {
    return DoubleStream.concat(
            Arrays.stream(draws.paths().at(period)), Arrays.stream(draws.forecast().at(period)))
        .toArray();
  }
}
