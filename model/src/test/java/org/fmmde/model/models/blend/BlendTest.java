package org.fmmde.model.models.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.kernel.OrderStatistics;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.outlook.SampleFits;
import org.fmmde.model.prepare.PreparedPanel;
import org.fmmde.model.prepare.PreparedSeries;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlendTest {
  private static final int ROWS = 150;

  /**
   * Simulated, with a shock, two seasonal series, one that turns erratic, a late start and a gap.
   */
  private static Panel awkward(Frequency frequency, UnaryOperator<Tcode> recode) {
    Panel source = SimulatedPanel.of(16, 3);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < source.width(); i++) {
      double[] values = Arrays.copyOf(source.values(i), ROWS);
      for (int t = 0; t < ROWS; t++) {
        values[t] *= t == 90 && i < 9 ? 0.6 : 1;
        values[t] *=
            i == 1 || i == 13 ? 1 + 0.1 * Math.sin(2 * Math.PI * t / frequency.perYear()) : 1;
        values[t] *= i == 15 && t > 135 ? 1 + 0.08 * Math.cos(t * t) : 1;
        values[t] = (i == 3 && t < 40) || (i == 10 && t == 70) ? Double.NaN : values[t];
      }
      Series series = source.series(i);
      columns.add(Column.of(new Series(series.name(), recode.apply(series.tcode()), 0), values));
    }
    Period first = Period.of(frequency, 1960, 1);
    return Panel.of(new Span(first, first.plus(ROWS - 1)), columns);
  }

  private static final Blend BLEND = (Blend) SampleFits.lineup(Blend.ID, 1).leader();

  private static FitContext context(Panel predictors, Panel targets) {
    return new FitContext(new Window(predictors, targets, true), Memory.NONE);
  }

  private static Fit fit(Panel predictors, Panel targets) {
    return BLEND.fit(context(predictors, targets), Variant.ONLY);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONTHLY", "QUARTERLY"})
  void thePathsThatUsersGetAgreeWithThePlainDefinition(Frequency frequency) {
    Panel panel = awkward(frequency, tcode -> tcode);
    FitInputs inputs = SampleFits.fit(SampleFits.lineup(Blend.ID, 1), panel, List.of(), 1);
    Window window = inputs.frame().cut(inputs.known(), BLEND.needs(), inputs.origin());
    PreparedPanel prepared = PreparedPanel.of(new FitContext(window, Memory.NONE));
    PlainBlend plain =
        new PlainBlend(
            prepared,
            new Bvar().fit(prepared).tightness(),
            BLEND.shares().get(2).method().fit(prepared)::forecast);
    assertThat(prepared.crises.at(89) && plain.all.get(1).seasonal).isTrue();
    assertThat(PlainBlend.trust(plain.all.get(15))).isLessThan(0.9);

    JointForecast joint = SampleFits.joint(inputs);
    assertThat(joint.replaced()).isEmpty();
    for (int i = 0; i < panel.width(); i++) {
      PreparedSeries one = prepared.modelled.get(i);
      for (int h = 1; h <= 2 * frequency.perYear(); h++) {
        assertThat(joint.path(one.series()).point()[h - 1])
            .as("%s at h = %d", one.series(), h)
            .isCloseTo(
                one.restore(plain.forecast(i, h), prepared.rows - 1, h),
                within(1e-3 * one.unit(h)));
      }
    }
  }

  @Test
  void aSeriesLevelIsForecastAlikeUnderCodes5And6() {
    Panel six = awkward(Frequency.MONTHLY, tcode -> tcode);
    Panel five = awkward(Frequency.MONTHLY, tcode -> tcode.code() == 6 ? Tcode.of(5) : tcode);
    double[] x = six.values(6);
    ToDoubleFunction<Panel> level =
        panel ->
            new Units(panel.series(6).tcode(), Frequency.MONTHLY, x[ROWS - 1], x[ROWS - 2])
                .level(fit(panel, panel).forecast(12).values()[6], 12);
    assertThat(six.series(6).tcode().code()).isEqualTo(6);
    assertThat(level.applyAsDouble(five)).isCloseTo(level.applyAsDouble(six), within(1e-9));
  }

  @Test
  void aTargetsForecastDoesNotDependOnTheOtherTargets() {
    Panel panel = awkward(Frequency.MONTHLY, tcode -> tcode);
    Panel predictors = panel.select(panel.names().subList(0, 12));
    assertThat(fit(predictors, panel.select(List.of("SIM016"))).forecast(3).values()[0])
        .isEqualTo(fit(predictors, panel).forecast(3).values()[15]);
  }

  @Test
  void aRateThatHasFallenToItsLowestIsNotForecastBelowHalfOfIt() {
    double[] rate =
        IntStream.range(0, ROWS)
            .mapToDouble(t -> 0.02 + (ROWS - 1 - t) * (0.1 + 0.001 * (t % 7)))
            .toArray();
    Panel panel =
        Panel.of(
            awkward(Frequency.MONTHLY, tcode -> tcode).span(),
            List.of(Column.of(new Series("RATE", Tcode.DIFFERENCE, 0), rate)));
    assertThat(0.02 + 12 * fit(panel, panel).forecast(12).values()[0])
        .isCloseTo(0.01, within(1e-12));
  }

  @Test
  void aShortPanelStaysNearItsOwnPastAndGetsANotice() {
    Panel panel = SimulatedPanel.of(8, 1).slice(Span.parse("2000-01..2001-06"));
    double[] forecasts = fit(panel, panel).forecast(6).values();
    assertThat(Arrays.stream(forecasts)).allMatch(Double::isFinite);
    DoubleSummaryStatistics seen = Arrays.stream(panel.values(5)).summaryStatistics();
    assertThat(forecasts[5]).as("a level").isBetween(seen.getMin() - 0.1, seen.getMax() + 0.1);
    assertThat(BLEND.notices(new Window(panel, panel, true)))
        .singleElement()
        .asString()
        .contains("from their own past");
  }

  @Test
  void quartilesBySelectionAreThoseOfTheSortedSample() {
    for (int size = 1; size < 60; size++) {
      double[] sample =
          Arrays.stream(RandomStream.of(size).normals(1, size)[0])
              .map(x -> Math.rint(3 * x))
              .toArray();
      double[] sorted = Arrays.stream(sample).sorted().toArray();
      assertThat(new OrderStatistics(sample).quartiles())
          .containsExactly(
              new double[] {
                sorted[(size - 1) / 4], sorted[(size - 1) / 2], sorted[3 * (size - 1) / 4]
              },
              within(0.0));
    }
  }
}
