package org.fmmde.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.Sample;
import org.fmmde.model.forecast.Outcomes;
import org.junit.jupiter.api.Test;

class CleaningTest {
  private static final double NA = Double.NaN;

  private static Panel panel(Tcode tcode, double[]... columns) {
    Period first = Period.parse("2000-01");
    return Panel.of(
        new Span(first, first.plus(columns[0].length - 1)),
        IntStream.range(0, columns.length)
            .mapToObj(i -> Column.of(new Series("S" + i, tcode, 0), columns[i]))
            .toList());
  }

  @Test
  void onlyShortInteriorGapsAreFilledAndInLogsWhereTheTcodeTakesThem() {
    Panel filled = panel(Tcode.LOG, new double[] {NA, 1, NA, NA, 8, NA, NA, NA, 2, NA}).fillGaps(2);
    assertThat(filled.values(0))
        .containsExactly(new double[] {NA, 1, 2, 4, 8, NA, NA, NA, 2, NA}, within(1e-12));
    assertThat(filled.filled(0).stream()).containsExactly(2, 3);
  }

  @Test
  void aFilledValueIsNeverAnOutcome() {
    Outcomes outcomes =
        Outcomes.of(panel(Tcode.DIFFERENCE, new double[] {1, 2, NA, 8}).transform(2), 0);
    assertThat(outcomes.after(Period.parse("2000-02"), 1)).isNaN();
    assertThat(outcomes.after(Period.parse("2000-02"), 2)).isEqualTo(3);
  }

  @Test
  void anOutlierIsFittedAsTheMedianUnlessTheRangeIsZero() {
    // The median is 3 and the quartiles are 2 and 4, so the limit is 23.
    assertThat(Cleaning.FULL.forFitting(new double[] {1, 2, 3, 4, 23.5}))
        .containsExactly(1, 2, 3, 4, 3);
    assertThat(Cleaning.FULL.forFitting(new double[] {1, 2, 3, 4, 23}))
        .containsExactly(1, 2, 3, 4, 23);
    assertThat(Cleaning.FULL.forFitting(new double[] {0, 0, 0, 0, 99}))
        .containsExactly(0, 0, 0, 0, 99);
  }

  @Test
  void emRecoversWhatTheFactorsDetermineAndDropsWhatIsMostlyMissing() {
    RandomStream random = RandomStream.of(1);
    double[] factor = DoubleStream.generate(random::normal).limit(90).toArray();
    factor[89] = 3;
    double[][] x =
        Stream.generate(() -> Arrays.stream(factor).map(f -> f + 0.5 * random.normal()).toArray())
            .limit(60)
            .toArray(double[][]::new);
    double expected = (factor[89] - Moments.of(x[0]).mean()) / Moments.of(x[0]).deviation();
    x[0][89] = NA;
    Arrays.fill(x[1], 0, 30, NA);
    Arrays.fill(x[2], 0, 31, NA);
    Sample sample = Sample.of(panel(Tcode.LEVEL, x), Cleaning.FULL);
    assertThat(sample.series()).extracting(Series::name).contains("S0", "S1").doesNotContain("S2");
    assertThat(sample.columns()[0][89]).isCloseTo(expected, within(0.4));
    assertThat(Sample.of(panel(Tcode.LEVEL, x), Cleaning.NONE).series()).hasSize(57);
  }
}
