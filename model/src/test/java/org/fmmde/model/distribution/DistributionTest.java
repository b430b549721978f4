package org.fmmde.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.outlook.SampleFits;
import org.fmmde.model.scenario.SahmRule;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;

class DistributionTest {

  /**
   * Simulated. SIM004 is a rate near 0, SIM005 is a month late, and SIM009 is only three years old.
   */
  private static Panel panel(long seed, int months) {
    Panel source = SimulatedPanel.of(10, seed);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < source.width(); i++) {
      double[] values = Arrays.copyOf(source.values(i), months);
      if (i == 3) {
        double lowest = Arrays.stream(values).min().orElseThrow();
        Arrays.setAll(values, t -> (values[t] - lowest + 0.01) * (t == months - 1 ? 0.01 : 1));
      }
      Arrays.fill(
          values, i == 4 ? months - 1 : 0, i == 4 ? months : i == 8 ? months - 36 : 0, Double.NaN);
      columns.add(Column.of(source.series(i), values));
    }
    return Panel.of(
        new Span(source.span().first(), source.span().first().plus(months - 1)), columns);
  }

  private static Draws paths(JointForecast joint, Panel panel, int column) {
    return joint.of(panel.series(column)).orElseThrow();
  }

  @Property(tries = 8, seed = "1")
  void quantilesAreOrderedAndPositiveSeriesStayPositive(
      @ForAll long seed, @ForAll @IntRange(min = 45, max = 260) int months) {
    Panel panel = panel(seed, months);
    JointForecast joint = SampleFits.joint(panel, Analogue.ID, seed);
    for (int column = 0; column < panel.width(); column++) {
      Draws draws = paths(joint, panel, column);
      Levels levels = draws.paths();
      assertThat(draws.span().last()).isEqualTo(panel.span().last().plus(24));
      for (Measure measure : Measure.values()) {
        for (Period period :
            measure.suits(draws.coordinate()) ? measure.periods(draws.span()) : List.<Period>of()) {
          double[] values = measure.of(levels, period);
          double[] sorted = Arrays.stream(values).sorted().toArray();
          assertThat(Quantiles.of(values, 5, 10, 50, 90, 95))
              .containsExactly(sorted[30], sorted[60], sorted[300], sorted[539], sorted[569]);
          assertThat(sorted[30])
              .isLessThan(sorted[569])
              .isGreaterThan(
                  measure == Measure.LEVEL && draws.coordinate().isPositive() ? 0 : -1e9);
        }
      }
    }
  }

  @Test
  void aLateSeriesIsNowcastFromItsTwinThatIsPublished() {
    Panel source = SampleFits.until(SimulatedPanel.of(8, 1), Period.parse("1985-12"));
    double[] published = source.values(0);
    int last = published.length - 1;
    published[last] = 1.01 * published[last - 1];
    double[] late = Arrays.stream(published).map(value -> 2 * value).toArray();
    late[last] = Double.NaN;
    List<Column> columns =
        new ArrayList<>(List.of(Column.of(new Series("LATE", Tcode.of(5), 0), late)));
    IntStream.range(0, 8)
        .forEach(
            i -> columns.add(Column.of(source.series(i), i == 0 ? published : source.values(i))));
    Panel panel = Panel.of(source.span(), columns);
    Draws draws = paths(SampleFits.joint(panel, Analogue.ID, 1), panel, 0);
    assertThat(draws.forecast().at(source.span().last())[0] / late[last - 1])
        .isCloseTo(1.01, within(0.003));
  }

  @Test
  void measuresAreWorkedByHand() {
    // 2000-01 to 2001-01 are known, and the last of them is 110. One path goes on with 120, 130.
    double[] history = {100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 110};
    Levels levels =
        new Levels(Period.parse("2001-01"), history, new double[][] {{120}, {130}, {140}});
    assertThat(Measure.YOY.of(levels, Period.parse("2001-02"))[0]).isCloseTo(20, within(1e-12));
    assertThat(Measure.QUARTER.of(levels, Period.parse("2001Q1"))).containsExactly(120);
    assertThat(Measure.QUARTER_GROWTH.of(levels, Period.parse("2001Q1"))[0])
        .isCloseTo(107.36, within(1e-9));
    assertThat(Measure.QUARTER.periods(Span.parse("2001-02..2001-08")))
        .map(Period::toString)
        .containsExactly("2001Q1", "2001Q2");
  }

  @Test
  void theSahmRuleNeedsHalfAPointOnAThreeMonthMean() {
    double[] history = new double[20];
    Arrays.fill(history, 4);
    // The paths stay at 4, end at 4.5 for three months, and end there for only two.
    double[][] future =
        IntStream.range(0, 12)
            .mapToObj(t -> new double[] {4, t >= 9 ? 4.5 : 4, t >= 10 ? 4.5 : 4})
            .toArray(double[][]::new);
    Period origin = Period.parse("2001-12");
    assertThat(
            new SahmRule(new Series("U", Tcode.DIFFERENCE, 0))
                .happens(new Levels(origin, history, future), origin).stream())
        .containsExactly(1);
  }

  /** The twin's second step is the same month as the original's first. */
  @Test
  void aLateSeriesReplaysTheSameMonthsAsTheRestInASampleOfOverFiftyYears() {
    Panel source = SimulatedPanel.of(6, 1);
    double[] late = source.values(3);
    late[late.length - 1] = Double.NaN;
    List<Column> columns = new ArrayList<>();
    IntStream.range(0, 6).forEach(i -> columns.add(Column.of(source.series(i), source.values(i))));
    columns.add(Column.of(new Series("twin", source.series(3).tcode(), 1), late));
    Panel panel = Panel.of(source.span(), columns);
    JointForecast simulated = SampleFits.joint(panel, Analogue.ID, 1);
    double[] step = paths(simulated, panel, 6).errors()[1];
    double[] original = paths(simulated, panel, 3).errors()[0];
    assertThat(
            Dense.dot(step, original)
                / Math.sqrt(Dense.dot(step, step) * Dense.dot(original, original)))
        .isGreaterThan(0.85);
  }

  @Test
  void aMonthAndAQuarterNeverCompare() {
    assertThatThrownBy(() -> Period.parse("2020-03").isAfter(Period.parse("2020Q1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2020-03 and 2020Q1");
  }
}
