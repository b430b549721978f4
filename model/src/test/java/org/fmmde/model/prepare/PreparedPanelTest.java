package org.fmmde.model.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

/** Each series is a simulated trend times a known effect, which the preparation must find. */
class PreparedPanelTest {
  private static final Span SPAN = Span.parse("2005-01..2024-12");
  private static final int ROWS = SPAN.length();

  private static double[] trend(int seed) {
    double[] x = RandomStream.of(seed).normals(1, ROWS)[0];
    Arrays.setAll(x, t -> (t == 0 ? 5 : x[t - 1]) + 0.002 + 0.004 * x[t]);
    return x;
  }

  private static Column column(int seed, IntToDoubleFunction effect) {
    double[] trend = trend(seed);
    return Column.of(
        new Series("S" + seed, Tcode.LOG_DIFFERENCE, 0),
        Dense.vector(ROWS, t -> Math.exp(trend[t] + effect.applyAsDouble(t))));
  }

  private static PreparedPanel prepare(List<Column> columns) {
    Panel panel = Panel.of(SPAN, columns);
    return PreparedPanel.of(new FitContext(new Window(panel, panel, true), Memory.NONE));
  }

  private static PreparedSeries alone(IntToDoubleFunction effect) {
    return prepare(List.of(column(1, effect))).modelled.get(0);
  }

  private static void assertIsTheTrend(double[] x, double tolerance) {
    double[] gaps = Dense.plus(x, -1, trend(1));
    Dense.centre(gaps);
    assertThat(gaps).containsOnly(new double[] {0}, within(tolerance));
  }

  @Test
  void aSeasonAndTheDaysOfTheMonthAreTakenOutAndPutBack() {
    IntToDoubleFunction effect =
        t -> {
          Period month = SPAN.first().plus(t);
          return (t % 12 == 11 ? 0.4 : 0) + Math.log(month.lastDay().getDayOfMonth());
        };
    PreparedSeries series = alone(effect);
    assertIsTheTrend(series.x, 0.01);
    // February 2028 has 29 days.
    for (int h : new int[] {2, 12, 38}) {
      assertThat(series.restore(0, ROWS - 1, h) - series.restore(0, ROWS - 1, 1))
          .isCloseTo(effect.applyAsDouble(ROWS - 1 + h) - effect.applyAsDouble(ROWS), within(0.01));
    }
  }

  @Test
  void seriesWithNoEffectAreLeftAsTheyAre() {
    PreparedPanel panel =
        prepare(IntStream.range(0, 200).mapToObj(i -> column(i, t -> 0)).toList());
    assertThat(panel.modelled).allMatch(one -> one.abnormal.isEmpty());
    assertThat(panel.modelled.stream().filter(one -> !one.profile.seasons().isFlat()).count())
        .isLessThanOrEqualTo(2);
  }

  @Test
  void aSpikeAShiftAndACollapseWithItsRecoveryAreAllBridged() {
    assertThat(alone(t -> t == 100 ? 1 : 0).abnormal.stream()).containsExactly(100, 101);
    assertIsTheTrend(alone(t -> t == 100 ? 1 : 0).x, 0.01);
    assertIsTheTrend(alone(t -> t >= 100 ? 1 : 0).x, 0.01);
    assertIsTheTrend(alone(t -> t >= 100 && t < 120 ? (t - 120) / 10.0 : 0).x, 0.03);
  }

  @Test
  void aWildMoveIsACrisisOnlyWhereManySeriesShareItAndHalfOfItIsThenExpectedToGo() {
    IntToDoubleFunction fall = t -> t == ROWS - 1 ? -0.2 : 0;
    PreparedPanel all = prepare(IntStream.range(0, 12).mapToObj(i -> column(i, fall)).toList());
    assertThat(IntStream.range(0, ROWS).filter(all.crises::at)).containsExactly(ROWS - 1);
    assertThat(all.crises.volatility()).isGreaterThan(20);
    assertThat(all.modelled.get(0).recovery(60)).isCloseTo(0.1, within(0.01));

    PreparedPanel few =
        prepare(IntStream.range(0, 12).mapToObj(i -> column(i, i < 2 ? fall : t -> 0)).toList());
    assertThat(few.crises.volatility()).isEqualTo(1);
    assertThat(few.modelled.get(0).recovery(60)).isCloseTo(0, within(1e-12));
  }
}
