package org.fmmde.model.models.bvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.outlook.SampleFits;
import org.fmmde.model.prepare.PreparedPanel;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;

class BvarTest {
  private static Panel panel(int series, int months) {
    Panel all = SimulatedPanel.of(series, 1);
    return all.slice(new Span(all.span().first(), all.span().first().plus(months - 1)));
  }

  private static Fit fit(Panel levels) {
    return Blend.bvar(new Bvar()).fit(context(levels), Variant.ONLY);
  }

  private static FitContext context(Panel levels) {
    return new FitContext(new Window(levels, levels, true), Memory.NONE);
  }

  private static Panel changed(Panel levels, int column, Consumer<double[]> change) {
    List<Column> columns =
        IntStream.range(0, levels.width())
            .mapToObj(i -> Column.of(levels.series(i), levels.values(i)))
            .toList();
    change.accept(columns.get(column).values());
    return Panel.of(levels.span(), columns);
  }

  @Test
  void theTightnessFollowsHowMuchTheOtherSeriesTell() {
    Panel linked = new SimulatedSvar(500, 1).levels;
    Panel apart =
        Panel.of(
            linked.span(),
            IntStream.range(0, 5)
                .mapToObj(
                    i ->
                        Column.of(
                            linked.series(i), new SimulatedSvar(500, 10 + i).levels.values(i)))
                .toList());
    ToDoubleFunction<Panel> tightness =
        one -> new Bvar().fit(PreparedPanel.of(context(one))).tightness();
    assertThat(tightness.applyAsDouble(linked)).isGreaterThan(3 * tightness.applyAsDouble(apart));
  }

  @Test
  void aSeriesContributesWhatItsLagsAddToTheRecursion() {
    Panel levels = panel(7, 150);
    Dynamics dynamics =
        new Posterior(Observations.of(PreparedPanel.of(context(levels))), 12, 0.1).dynamics;
    double[] state = RandomStream.of(2).normals(1, 7 * 12)[0];
    double[] alone = new double[state.length];
    System.arraycopy(state, 24, alone, 24, 12);
    float[][][] parts = dynamics.contributions(state, new int[] {5}, 14);
    double[][] states = dynamics.states(alone, 15);
    for (int step = 0; step < 14; step++) {
      assertThat((double) parts[step][0][2]).isCloseTo(states[step + 1][5 * 12], within(1e-5));
    }
  }

  @Test
  void aLateSeriesAShortOneAndAConstantOneStopNoOther() {
    Panel levels = changed(panel(6, 150), 0, values -> values[149] = Double.NaN);
    levels = changed(levels, 1, values -> Arrays.fill(values, 0, 130, Double.NaN));
    levels = changed(levels, 2, values -> Arrays.fill(values, 5));
    levels = changed(levels, 3, values -> Arrays.fill(values, 60, 80, Double.NaN));
    Fit fit = fit(levels);
    double[] forecasts = fit.forecast(6).values();
    assertThat(Arrays.stream(forecasts).mapToObj(Double::isFinite))
        .containsExactly(false, false, true, true, true, true);
    assertThat(
            Units.at(InformationSet.of(levels, false, 0), levels.series(2), levels.span().last())
                .level(forecasts[2], 6))
        .isCloseTo(5, within(1e-9));
    assertThat(fit.whyAbsent(1)).contains("bvar needs 3 years of values");
    assertThat(fit(panel(3, 20)).forecast(1).values()).containsOnly(Double.NaN);
  }

  @Test
  void appliedToItsOwnDataItRepeatsItselfAndALongerRunOfDrawsStartsAlike() {
    Panel levels = panel(6, 150);
    Fit fit = fit(levels);
    assertThat(fit.applyTo(new Window(levels, levels, true)).orElseThrow().forecast(4).values())
        .containsExactly(fit.forecast(4).values());
    assertThat(fit.errorDraws(levels.series(1), 3, 1).orElseThrow()[2])
        .containsExactly(fit(levels).errorDraws(levels.series(1), 24, 1).orElseThrow()[2]);
  }

  @Test
  void itsIntervalsCoverAndWidenAfterTurmoil() {
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    for (int sample = 0; sample < 60; sample++) {
      Panel all = new SimulatedSvar(312, sample).levels;
      Period origin = all.span().last().plus(-12);
      for (Draws draws :
          SampleFits.joint(SampleFits.until(all, origin), Bvar.ID, 1).paths().values()) {
        for (int h : new int[] {1, 6, 12}) {
          double[] band = Quantiles.of(draws.levels(h - 1), 5, 95);
          double actual = all.value(all.series().indexOf(draws.series()), origin.plus(h));
          covered.accept(band[0] <= actual && actual <= band[1] ? 1 : 0);
        }
      }
    }
    assertThat(covered.getAverage()).isBetween(0.86, 0.95);
    Panel calm = new SimulatedSvar(300, 1).levels;
    Panel wild =
        changed(
            calm,
            2,
            values -> IntStream.range(288, 300).forEach(t -> values[t] += t % 3 == 0 ? 0.9 : 0));
    ToDoubleFunction<Panel> spread =
        one -> Moments.of(fit(one).errorDraws(one.series(2), 1, 1).orElseThrow()[0]).deviation();
    assertThat(spread.applyAsDouble(wild)).isGreaterThan(1.5 * spread.applyAsDouble(calm));
  }

  @Test
  void inAVeryWidePanelOnlyTheCentralSeriesEnterOtherEquations() {
    Panel levels =
        changed(
            panel(Observations.MOST_SOURCES + 20, 100),
            0,
            values -> Arrays.setAll(values, t -> 5 + Math.cos(t * t)));
    Observations data = Observations.of(PreparedPanel.of(context(levels)));
    assertThat(data.sources).isEqualTo(Observations.MOST_SOURCES);
    assertThat(data.place(levels.series(0))).isGreaterThanOrEqualTo(data.sources);
    Fit fit = fit(levels);
    assertThat(fit.drivers(3)).allSatisfy(drivers -> assertThat(drivers.own()).isFinite());
  }
}
